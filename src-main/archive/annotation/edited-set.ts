import { applyPatches, emptyContents, inverse, type Patch } from '../../../src-dsp/annotation/contents.ts';
import type { Contents } from '../../../src-dsp/model/annotation.ts';
import type { AnnotationStore, LogLine } from '../../storage/annotations.ts';

/** What was done, and where. */
export type Step = Pick<LogLine, 'summary' | 'seconds'>;

type Edit = Step & { id: number };

/** A stored set as its log leaves it. Each change reaches the disk before it reaches memory. */
export class EditedSet {
  readonly #store: AnnotationStore;
  readonly #setId: number;
  readonly #done: Edit[] = [];
  readonly #undone: Edit[] = [];
  #contents: Contents;
  #lastLineId = 0;

  constructor(store: AnnotationStore, setId: number, base = store.base(setId)) {
    this.#store = store;
    this.#setId = setId;
    for (const line of store.log(setId).reverse()) this.#track(line);
    const patches = this.#done.map(({ id }) => store.patch(id));
    this.#contents = applyPatches({ ...emptyContents(), ...base }, patches);
  }

  get contents(): Contents {
    return this.#contents;
  }

  /** False once something else has written to the log. */
  get isCurrent(): boolean {
    return (this.#store.log(this.#setId, 1).at(0)?.id ?? 0) === this.#lastLineId;
  }

  edit(author: string, { summary, seconds }: Step, patch: Patch): void {
    this.#commit({ author, action: 'edit', summary, seconds }, patch);
  }

  /** Undefined where there is nothing to undo or redo. */
  travel(author: string, action: 'undo' | 'redo'): Step | undefined {
    const edit = (action === 'undo' ? this.#done : this.#undone).at(-1);
    if (!edit) return undefined;
    const { id, summary, seconds } = edit;
    const patch = this.#store.patch(id);
    this.#commit({ author, action, summary, seconds }, action === 'undo' ? inverse(patch) : patch);
    return { summary, seconds };
  }

  #commit(line: Omit<LogLine, 'id' | 'at'>, patch: Patch): void {
    const contents = applyPatches(this.#contents, [patch]);
    const id = this.#store.append(this.#setId, line, line.action === 'edit' ? patch : undefined);
    this.#contents = contents;
    this.#track({ ...line, id });
  }

  #track({ id, action, summary, seconds }: Omit<LogLine, 'at'>): void {
    this.#lastLineId = id;
    if (action === 'undo') this.#undone.push(...this.#done.splice(-1));
    if (action === 'redo') this.#done.push(...this.#undone.splice(-1));
    if (action !== 'edit') return;
    this.#done.push({ id, summary, seconds });
    this.#undone.length = 0;
  }
}
