import { setImmediate } from 'node:timers/promises';
import { changedStretch, emptyContents } from '../../../src-dsp/annotation/contents.ts';
import { contentsOfBeats, markSetsOf } from '../../../src-dsp/annotation/marks.ts';
import { ENGINE_ID } from '../../../src-dsp/engine/types.ts';
import type { Contents } from '../../../src-dsp/model/annotation.ts';
import { HEART_IDS } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { MarkSet } from '../../../src-dsp/model/mark.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import type { StoredAnalysis } from '../../storage/analyses.ts';
import { AnnotationStore, type LogLine, type NewSet, type StoredSet } from '../../storage/annotations.ts';
import { write } from '../../storage/database.ts';
import { audit } from '../../platform/audit.ts';
import type { Platform } from '../../platform/platform.ts';
import { companionSets } from './companion-sets.ts';
import { EditedSet } from './edited-set.ts';
import { checkMayChange, checkMayReopen, sealFinishedRecords, visibility } from './study-rules.ts';

declare module '../../platform/events.ts' {
  interface WorkstationEvents {
    /** One of a session's sets was made, edited, renamed or removed. An edit says which stretch it touched. */
    'annotation.changed': { id: string; stretch?: Stretch };
  }
}

export interface SetSummary extends Omit<StoredSet, 'id' | 'sessionId' | 'kind'> {
  id: string;
  kind: StoredSet['kind'] | 'machine';
}

/** Names a set of a session. */
export interface SetAddress {
  id: string;
  setId: string;
}

/** The set in hand and the one beside it, with room to switch; a day's beats take some 20 MB a set. */
const SETS_IN_MEMORY = 4;
const PIECE_SECONDS = 1800;

export const machineId = ({ id }: Pick<StoredAnalysis, 'id'>): string => `machine-${id}`;
export const storedId = (id: number): string => `set-${id}`;
const machineKey = (analysis: StoredAnalysis): string => `${machineId(analysis)} to ${analysis.settledSeconds}`;

function joined(pieces: readonly Contents[]): { contents: Contents } {
  const contents = emptyContents();
  for (const piece of pieces) for (const heart of HEART_IDS) contents[heart].push(...piece[heart]);
  return { contents };
}

function describeMachine(analysis: StoredAnalysis, run: number): SetSummary {
  const { method, version, isLive, createdAt } = analysis;
  const name = `${method === ENGINE_ID ? 'Pinard' : method}${isLive ? ' live' : ''}${run > 1 ? `, run ${run}` : ''}`;
  const origin = `${method}, version ${version}`;
  const startedFrom = `the machine result ${origin}${isLive ? ', live' : ''}${run > 1 ? `, run ${run}` : ''}`;
  return { id: machineId(analysis), kind: 'machine', name, origin, author: '', createdAt, isFinal: false, startedFrom };
}

function describeStored(set: StoredSet): SetSummary {
  const { id, kind, name, origin, author, createdAt, isFinal, startedFrom, study } = set;
  return { id: storedId(id), kind, name, origin, author, createdAt, isFinal, startedFrom, study };
}

export interface AnnotationServices extends Platform {
  sets: AnnotationSets;
}

/**
 * A session's annotation sets: machine results and imported references, which never change, and people's own.
 * Every feature reads sets through here, so what a blind study hides from the operator is hidden everywhere.
 */
export class AnnotationSets {
  readonly #services: Platform;
  readonly #store: AnnotationStore;
  readonly #loaded = new Map<string, { contents: Contents }>();

  constructor(services: Platform) {
    this.#services = services;
    this.#store = new AnnotationStore(services.db);
    // The session may have been erased, and its notes must not linger in memory.
    services.events.on('sessions.changed', () => this.#loaded.clear());
  }

  /** People's own, then imported, the machine's and the lab's; each kind newest first. */
  list(sessionId: string): SetSummary[] {
    return this.#all(sessionId).filter(this.#visibility(sessionId));
  }

  /** Whether a blind study keeps any of a session's sets from the operator. */
  hidesAny(sessionId: string): boolean {
    return !this.#all(sessionId).every(this.#visibility(sessionId));
  }

  #all(sessionId: string): SetSummary[] {
    const stored = this.#store.list(sessionId).map(describeStored);
    const analyses = this.#services.analyses.list(sessionId);
    return [
      ...stored.filter(({ kind }) => kind === 'own'),
      ...stored.filter(({ kind }) => kind === 'imported'),
      ...companionSets(this.#services.sessions, sessionId).map(({ summary }) => summary),
      ...analyses.map((analysis, index) => describeMachine(analysis, analyses.length - index)),
      ...stored.filter(({ kind }) => kind === 'lab'),
    ];
  }

  describe({ id, setId }: SetAddress): SetSummary {
    const set = this.list(id).find((candidate) => candidate.id === setId);
    if (!set) throw new InputError('That annotation set no longer exists, or a blind study hides it from you.');
    return set;
  }

  contents(address: SetAddress): Contents {
    const companion = companionSets(this.#services.sessions, address.id).find(
      ({ summary }) => summary.id === address.setId,
    );
    if (companion && this.#visibility(address.id)(companion.summary))
      return this.#remember(`${address.setId} of ${address.id}`, () => ({ contents: companion.load() })).contents;
    const analysis = this.#services.analyses.list(address.id).find((result) => machineId(result) === address.setId);
    if (!analysis) return this.#edited(this.#stored(address)).contents;
    return this.#remember(machineKey(analysis), () => joined([...this.#machinePieces(analysis)])).contents;
  }

  /** Readies `contents` in steps that let the beds' work through: a day's set takes a while to load. */
  async preload(address: SetAddress): Promise<void> {
    await setImmediate();
    const analysis = this.#services.analyses.list(address.id).find((result) => machineId(result) === address.setId);
    if (analysis && !this.#loaded.has(machineKey(analysis))) {
      const pieces: Contents[] = [];
      for (const piece of this.#machinePieces(analysis)) pieces.push(await setImmediate(piece));
      this.#remember(machineKey(analysis), () => joined(pieces));
    } else this.contents(address);
    await setImmediate();
  }

  /** For counts that every annotator may know. It hides nothing, and leaves the sets in hand in memory. */
  contentsToCount({ id }: StoredSet): Contents {
    const known = this.#loaded.get(storedId(id));
    return (known instanceof EditedSet && known.isCurrent ? known : new EditedSet(this.#store, id)).contents;
  }

  /** What a set is written as: `fqrs`, `fqrs2`, `mqrs` and `notes`, without those that would be empty. */
  markSets(address: SetAddress): MarkSet[] {
    return markSetsOf(this.contents(address));
  }

  /** A name that is taken gets a number. Returns the set's id. */
  create(
    sessionId: string,
    set: Omit<NewSet, 'sessionId' | 'author'> & { author?: string },
    contents: Contents,
  ): string {
    const taken = new Set(this.#all(sessionId).map(({ name }) => name));
    let { name } = set;
    for (let copy = 2; taken.has(name); copy++) name = `${set.name} ${copy}`;
    const id = this.#store.create({ ...set, name, sessionId, author: set.author ?? this.#author() }, contents);
    this.#remember(storedId(id), () => new EditedSet(this.#store, id, contents));
    this.#announce(sessionId);
    return storedId(id);
  }

  /** Refuses a set that is not a person's own, or is final. */
  requireEditable(address: SetAddress): StoredSet {
    const set = this.#own(address);
    if (set.isFinal) throw new InputError(`${set.name} is marked final. Reopen it to change it.`);
    return set;
  }

  change<Result>(address: SetAddress, work: (set: EditedSet, author: string) => Result): Result {
    const set = this.#edited(this.requireEditable(address));
    const before = set.contents;
    const result = work(set, this.#author());
    if (set.contents !== before) this.#announce(address.id, changedStretch(before, set.contents));
    return result;
  }

  history(address: SetAddress, limit: number): LogLine[] {
    return this.describe(address).kind === 'own' ? this.#store.log(this.#stored(address).id, limit) : [];
  }

  rename(address: SetAddress, name: string): void {
    if (this.#all(address.id).some((other) => other.name === name && other.id !== address.setId)) {
      throw new InputError(`This session already has a set named ${name}.`);
    }
    this.#update({ ...this.#own(address), name }, `Renamed the set to ${name}`);
  }

  setFinal(address: SetAddress, isFinal: boolean): void {
    const set = this.#own(address);
    if (!isFinal) checkMayReopen(set);
    const disputeCount = isFinal && set.study?.role === 'reference' ? this.contents(address).disputes.length : 0;
    if (disputeCount > 0) throw new InputError(`Settle every disagreement first. Still open: ${disputeCount}.`);
    this.#update({ ...set, isFinal }, isFinal ? 'Marked the set final' : 'Reopened the set');
  }

  remove(address: SetAddress): void {
    const set = this.#stored(address);
    checkMayChange(set, this.#author());
    if (set.isFinal) throw new InputError(`${set.name} is marked final. Reopen it to delete it.`);
    this.#store.remove(set.id);
    this.#loaded.delete(address.setId);
    this.#announce(address.id);
  }

  /** A piece at a time, so that a day's beats are never held twice. */
  *#machinePieces({ id, settledSeconds }: StoredAnalysis): Generator<Contents> {
    for (let start = 0; start <= settledSeconds; start += PIECE_SECONDS) {
      const end = start + PIECE_SECONDS > settledSeconds ? Infinity : start + PIECE_SECONDS;
      yield contentsOfBeats(this.#services.analyses.beats(id, start, end));
    }
  }

  #update(set: StoredSet, summary: string): void {
    write(this.#services.db, () => {
      this.#store.update(set);
      this.#store.append(set.id, { author: this.#author(), action: 'status', summary, seconds: null });
      if (set.study) sealFinishedRecords(this.#services.db, set.study.id, set.sessionId);
    });
    this.#announce(set.sessionId);
  }

  #stored(address: SetAddress): StoredSet {
    const set = this.#store.list(address.id).find(({ id }) => storedId(id) === address.setId);
    if (!set || !this.#visibility(address.id)(set)) throw this.#readOnly(address);
    return set;
  }

  #own(address: SetAddress): StoredSet {
    const set = this.#stored(address);
    if (set.kind !== 'own') throw this.#readOnly(address);
    checkMayChange(set, this.#author());
    return set;
  }

  #visibility(sessionId: string): ReturnType<typeof visibility> {
    return visibility(this.#services.db, this.#author(), sessionId);
  }

  #readOnly(address: SetAddress): InputError {
    return new InputError(`${this.describe(address).name} is read-only. Start a set of your own from it.`);
  }

  #edited({ id }: StoredSet): EditedSet {
    const known = this.#loaded.get(storedId(id));
    if (known instanceof EditedSet && !known.isCurrent) this.#loaded.delete(storedId(id));
    return this.#remember(storedId(id), () => new EditedSet(this.#store, id));
  }

  #remember<Loaded extends { contents: Contents }>(key: string, load: () => Loaded): Loaded {
    const loaded = (this.#loaded.get(key) as Loaded | undefined) ?? load();
    this.#loaded.delete(key);
    this.#loaded.set(key, loaded);
    const [leastRecent] = this.#loaded.keys();
    if (this.#loaded.size > SETS_IN_MEMORY) this.#loaded.delete(leastRecent);
    return loaded;
  }

  #author(): string {
    return this.#services.settings.operator();
  }

  #announce(id: string, stretch?: Stretch): void {
    audit(this.#services, 'session.edited', { sessionId: id });
    this.#services.events.emit('annotation.changed', { id, stretch });
  }
}
