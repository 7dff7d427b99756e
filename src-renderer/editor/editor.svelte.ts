import type { RouteInput, RouteOutput } from '../../src-main/app/routes.ts';
import { DOUBT_KINDS, type DoubtKind, isEcgLead } from '../../src-dsp/model/annotation.ts';
import { type HeartId, heartsWith } from '../../src-dsp/model/fetus.ts';
import type { Stretch } from '../../src-dsp/model/stretch.ts';
import { hasAnnotator, isSamePerson, type Study } from '../../src-dsp/model/study.ts';
import type { Dispute } from '../../src-main/archive/studies/adjudication.ts';
import { ApiError } from '../bridge/api-error.ts';
import { call } from '../bridge/bridge.ts';
import type { LeadId } from '../leads/channels.ts';
import { Viewport } from '../leads/viewport.svelte.ts';
import { shownSession } from '../session/shown.svelte.ts';
import type { Session } from '../shell/feature.ts';
import { preference } from '../shell/preferences.svelte.ts';
import { studyInHand } from '../study/open-record.ts';
import { showError, toast } from '../ui/toasts.svelte.ts';
import { NOTHING_FOUND, REASONS } from './wording.ts';

export type AnnotationSet = RouteOutput<'annotation.sets'>[number];
type Edit = RouteInput<'annotation.edit'>['edit'];
type Target = RouteInput<'annotation.find'>['target'];

/** A place found ahead is put here across the width, so that most of the page is new. */
const LEADING_SHARE = 0.15;
const MAX_SET_NAME_LENGTH = 60;

/** What the annotator is working on, and the steps that they can take. */
export class Editor {
  sets = $state.raw<AnnotationSet[]>();
  /** The person at work. */
  operator = $state('');
  /** The study that the session is being worked on in, if it is in any. */
  study = $state.raw<Study>();
  /** The open disagreement at the cursor, while a study's reference is in hand. */
  dispute = $state.raw<Dispute>();
  heart = $state<HeartId>('fetal');
  /** The selection runs from here to the cursor. */
  anchorSeconds = $state<number>();
  /** The calipers run from here to the cursor. */
  caliperSeconds = $state<number>();
  /** What the last step did or found, or why it was refused. */
  status = $state.raw({ text: '', isRefusal: false });
  /** Counts the changes to any of the session's sets. */
  revision = $state(0);
  readonly viewport: Viewport;
  readonly isSnapping = preference<boolean>('editor.snap', true);
  readonly doubtKinds = preference<DoubtKind[]>('editor.doubts', [...DOUBT_KINDS]);
  readonly #session: () => Session;
  #setId = $state<string>();
  #otherSetId = $state<string>();
  #lead = $state<LeadId>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(session: () => Session) {
    this.#session = session;
    this.viewport = new Viewport(
      { name: 'editor', view: 'cancelled', speedMmPerSecond: 25 },
      () => session().durationSeconds,
      shownSession.cursorSeconds,
    );
  }

  get session(): Session {
    return this.#session();
  }

  /** Those whose beats can be edited. */
  get hearts(): HeartId[] {
    return heartsWith(this.session.fetuses);
  }

  /** The operator's own set in the study. */
  get studySet(): AnnotationSet | undefined {
    return this.#inStudy('annotator').find(({ author }) => isSamePerson(author, this.operator));
  }

  #inStudy(role: 'annotator' | 'reference'): AnnotationSet[] {
    return (this.sets ?? []).filter(({ study }) => study && study.id === this.study?.id && study.role === role);
  }

  /** Never another person's set, but for a study's reference, which is everyone's. */
  get #ownSet(): AnnotationSet | undefined {
    const { study, studySet, operator } = this;
    if (study && hasAnnotator(study, operator) && !studySet?.isFinal) return studySet;
    const isOwn = ({ kind, author }: AnnotationSet): boolean => kind === 'own' && isSamePerson(author, operator);
    return this.#inStudy('reference').at(0) ?? studySet ?? this.sets?.find(isOwn);
  }

  /** The one chosen; else the operator's own; else the machine's latest. */
  get set(): AnnotationSet | undefined {
    const sets = this.sets ?? [];
    const chosen = sets.find(({ id }) => id === this.#setId) ?? this.#ownSet;
    return chosen ?? sets.find(({ kind }) => kind === 'machine') ?? sets.find(({ kind }) => kind !== 'own');
  }

  get setId(): string {
    return this.set?.id ?? '';
  }

  set setId(id: string) {
    this.#setId = id;
  }

  /** The set compared with, or empty. */
  get otherSetId(): string {
    return this.sets?.find(({ id }) => id === this.#otherSetId && id !== this.setId)?.id ?? '';
  }

  set otherSetId(id: string) {
    this.#otherSetId = id;
  }

  get address(): { id: string; setId: string } {
    return { id: this.session.id, setId: this.setId };
  }

  get scope(): Editor['address'] & { heart: HeartId; otherSetId?: string } {
    return { ...this.address, heart: this.heart, otherSetId: this.otherSetId || undefined };
  }

  get place(): Editor['address'] & { heart: HeartId; seconds: number } {
    return { ...this.address, heart: this.heart, seconds: this.cursorSeconds };
  }

  /** The lead that beats snap on and the calipers measure. */
  get lead(): LeadId {
    const { channels } = this.session;
    const hasFetalEcg =
      this.sets?.some(({ kind }) => kind === 'machine') && channels.some(({ role }) => role === 'abdominal');
    const preferred = channels.findIndex(
      (channel) => isEcgLead(channel) && (channel.role === 'scalp') === (this.heart === 'fetal'),
    );
    const byHeart = this.heart === this.session.ecgFetus && hasFetalEcg ? 'fetalEcg' : preferred;
    return this.#lead ?? (byHeart === -1 ? channels.findIndex(isEcgLead) : byHeart);
  }

  set lead(lead: LeadId | undefined) {
    this.#lead = lead;
  }

  get cursorSeconds(): number {
    return shownSession.cursorSeconds;
  }

  set cursorSeconds(seconds: number) {
    shownSession.cursorSeconds = Math.max(0, Math.min(this.session.durationSeconds, seconds));
  }

  get selection(): Stretch | undefined {
    const { anchorSeconds: anchor, cursorSeconds: cursor } = this;
    if (anchor === undefined || anchor === cursor) return undefined;
    return { startSeconds: Math.min(anchor, cursor), endSeconds: Math.max(anchor, cursor) };
  }

  /** What an edit applies to: the selection, or else the beat at the cursor. */
  get target(): Stretch & { heart: HeartId } {
    const { heart, cursorSeconds } = this;
    return { heart, ...(this.selection ?? { startSeconds: cursorSeconds, endSeconds: cursorSeconds }) };
  }

  /** Steps run in the order asked, each on what the last one left, however fast the keys come. */
  run(step: () => unknown): void {
    this.#queue = this.#queue.then(step).catch((error: unknown) => {
      if (error instanceof ApiError && error.kind === 'input') this.say(error.message, true);
      else showError(error);
    });
  }

  say(text: string, isRefusal = false): void {
    this.status = { text, isRefusal };
  }

  async open(): Promise<void> {
    const { id } = this.session;
    const [operator, studies] = await Promise.all([call('app.operator'), call('studies.ofSession', { id })]);
    this.operator = operator;
    this.study =
      studies.find((study) => study.id === studyInHand.id) ??
      studies.find((study) => hasAnnotator(study, operator)) ??
      studies.at(0);
    await this.loadSets();
    // A quit may have cut short the analysis of a folder of records.
    if (!this.sets?.some(({ kind }) => kind === 'machine')) await call('analysis.get', { id });
  }

  async loadSets(): Promise<void> {
    const sets = await call('annotation.sets', { id: this.session.id });
    if (JSON.stringify(sets) !== JSON.stringify(this.sets)) this.sets = sets;
  }

  async chooseSet(id: string): Promise<void> {
    await this.loadSets();
    this.setId = id;
  }

  async startSet(
    from: RouteInput<'annotation.start'>['from'],
    name = this.operator.slice(0, MAX_SET_NAME_LENGTH),
  ): Promise<void> {
    await this.chooseSet(await call('annotation.start', { id: this.session.id, from, name, studyId: this.study?.id }));
  }

  switchHeart(heart: HeartId): void {
    this.heart = heart;
    this.lead = undefined;
    const { view } = this.viewport;
    if (heart === 'maternal' && view.value === 'cancelled') view.value = 'filtered';
  }

  goTo(seconds: number, { isExtending = false, share = 0.5 } = {}): void {
    this.anchorSeconds = isExtending ? (this.anchorSeconds ?? this.cursorSeconds) : undefined;
    this.cursorSeconds = seconds;
    this.viewport.reveal(this.cursorSeconds, share);
    this.say('');
  }

  /** Goes to the next or last place of a kind. The queue starts over at the far end, since it is to be emptied. */
  async find(
    target: Target,
    direction: 1 | -1,
    { isExtending = false, fromSeconds = this.cursorSeconds } = {},
  ): Promise<void> {
    const search = { ...this.scope, target, direction, kinds: this.doubtKinds.value };
    let found = await call('annotation.find', { ...search, fromSeconds });
    const farEnd = direction > 0 ? -1 : this.session.durationSeconds + 1;
    if (target === 'doubt') found ??= await call('annotation.find', { ...search, fromSeconds: farEnd });
    if (!found) return this.say(NOTHING_FOUND[target]);
    this.goTo(found.seconds, { isExtending, share: direction > 0 ? LEADING_SHARE : 1 - LEADING_SHARE });
    if (found.reason) this.say(REASONS[found.reason]);
  }

  /** Returns where the edit is. The first edit of a read-only set starts a copy. */
  async edit(edit: Edit): Promise<number> {
    const original = this.set;
    if (original?.kind !== 'own') {
      const own = this.studySet?.name;
      if (own) throw new ApiError({ kind: 'input', message: `This set is read-only. Yours in the study is “${own}”.` });
      await this.startSet(original && { setId: original.id });
    }
    const isCopy = original && original.kind !== 'own';
    try {
      const { summary, seconds } = await call('annotation.edit', { ...this.address, edit });
      if (isCopy) toast(`Your edits go into a new set, “${this.set?.name}”. “${original.name}” stays as it is.`);
      this.say(`${summary}. Saved.`);
      return seconds;
    } catch (error) {
      // A slip of the finger should not leave a copy behind.
      if (isCopy) {
        const { address } = this;
        this.setId = original.id;
        await call('annotation.remove', address);
      }
      throw error;
    }
  }

  async travel(action: 'undo' | 'redo'): Promise<void> {
    const step = this.set?.kind === 'own' ? await call(`annotation.${action}`, this.address) : undefined;
    if (!step) return this.say(`Nothing to ${action}.`);
    if (step.seconds !== null) this.goTo(step.seconds);
    this.say(`${action === 'undo' ? 'Undone' : 'Redone'}: ${step.summary}.`);
  }
}
