import { samplesIn, type SampleRange } from './common/timebase.ts';
import { HINT_STRETCH, hintsAtAnother } from './hint.ts';
import { findTwins, followTwins, hasFurtherHeart, type Window } from './pair.ts';
import type { Search } from './search.ts';
import { separate, type Separation } from './separate.ts';
import { Trail } from './trail.ts';
import { type Signature, signatureOf } from './twins/signature.ts';

/** Live, a lost fetus is searched for in the latest stretch, at every second step at first, then at every third. */
const LIVE_SEARCH = samplesIn(10);
const EAGER_STEPS = 16;
/** A faint one needs the whole window, which costs too much for every search. */
const WHOLE_SEARCH_STEPS = 12;
/** Offline, after so many windows with no hint of a fetus, a faint one is sought in every third only. */
const PATIENT_WINDOWS = 3;
const THOROUGH_SEARCH_WINDOWS = 3;
/** Now and then the mother too is found afresh, so that a wrong start cannot last. */
const MOTHER_REFRESH_STEPS = 6;
/** Steps between looks for a heart that is not expected. They double while nothing is seen, live up to 30 s. */
const LOOK_STEPS = { live: { first: 6, most: 42 }, offline: { first: 1, most: 2 } };
/** Live, an expected twin is looked for at every second step, and sought whatever the look shows at every twelfth. */
const TWIN_LOOK_STEPS = 2;
/** After beats have fitted neither twin for so long, as when the electrodes were moved, each goes to the likelier. */
const MOST_UNSURE = samplesIn(20);

/** The hearts in one window. */
export interface Census {
  /** One for each fetus that is known, in the order of the traces; at least one. */
  fetuses: Separation[];
  /** Whether there is a heart beyond those. */
  hasFurther: boolean;
}

/** Follows the fetuses from window to window, and decides when to search for one that is lost or not yet known. */
export class Hearts {
  private readonly mode: 'live' | 'offline';
  private readonly expected: number;
  private readonly windowLength: number;
  private trails = [new Trail()];
  /** Of the twins, once there are two. They do not lapse: a twin that comes back must find its own trace. */
  private signatures: Signature[] | undefined;
  /** A lone fetus that was shown but not remembered, as when its twin crowds it. It must keep its trace all the same. */
  private lastShown: Signature | undefined;
  /** The end of the last window that did not hold beats of unknown owner only. */
  private lastSure = 0;
  private emptyWindows = 0;
  private lookSteps: number;
  private stepsToLook: number;

  constructor(mode: 'live' | 'offline', expected: number, windowLength: number) {
    this.mode = mode;
    this.expected = expected;
    this.windowLength = windowLength;
    this.lookSteps = this.stepsToLook = LOOK_STEPS[mode].first;
  }

  /** `range` is where the window lies in the recording, and `step` counts the windows. */
  find(window: Window, range: SampleRange, step: number): Census {
    const isLive = this.mode === 'live';
    const length = range.end - range.start;
    const priors = this.trails.map((trail) => trail.priorAt(range.start, isLive));
    if (step < EAGER_STEPS || step % MOTHER_REFRESH_STEPS === 0) priors[0].maternal = [];
    const search = this.searchIn(length, step);
    const isLenient = range.end - this.lastSure > MOST_UNSURE;
    let pair =
      this.signatures && followTwins(window, priors, { signatures: this.signatures, isLenient }, search, isLive);
    let fetuses = pair?.twins ?? [separate(window.leads, window.abdominalCount, priors[0], search)];

    const whole = { start: 0, end: length };
    if (!pair && this.suspectsAnother(fetuses, step)) {
      // A twin that nobody expects is sought only where the hint came from.
      const hinted = { start: Math.max(0, length - HINT_STRETCH), end: length, isBrief: true };
      const earlier = priors[0].memory?.complexes ?? this.lastShown;
      pair = findTwins(window, fetuses[0], earlier, this.expected > 1 ? whole : hinted);
      if (pair) [fetuses, this.trails] = [pair.twins, [new Trail(), new Trail()]];
    }
    const hasFurther = !!pair && this.suspectsAnother(fetuses, step) && hasFurtherHeart(window, fetuses, whole);
    this.signatures = pair?.signatures;
    const [{ view, next }] = fetuses;
    if (!pair && view && next.fetus && !next.memory) this.lastShown = signatureOf(view.bands, next.fetus.beats);
    if (!pair?.isUnsure) this.lastSure = range.end;

    this.trails.forEach((trail, k) => trail.keep(fetuses[k].next, range));
    if (this.trails.length > this.expected && !this.trails[1].isRemembered) {
      this.trails.pop();
      this.signatures = undefined;
    }
    this.emptyWindows = fetuses.some(({ next }) => next.guess) ? 0 : this.emptyWindows + 1;
    return { fetuses, hasFurther };
  }

  /** Where in a window of this length a fetus may be sought afresh, at this step. */
  private searchIn(length: number, step: number): Search | undefined {
    if (this.mode === 'offline') {
      const isBrief = this.emptyWindows >= PATIENT_WINDOWS && step % THOROUGH_SEARCH_WINDOWS > 0;
      return { start: 0, end: length, isBrief };
    }
    const isShown = this.trails.every((trail) => trail.isShown);
    if (step % (isShown || step < EAGER_STEPS ? 2 : 3)) return undefined;
    const isWhole = !isShown && (length < this.windowLength || step % WHOLE_SEARCH_STEPS === 0);
    return { start: isWhole ? 0 : Math.max(0, length - LIVE_SEARCH), end: length };
  }

  /** A search for another heart costs more than following one, so a cheap look comes first, and only now and then. */
  private suspectsAnother(fetuses: readonly Separation[], step: number): boolean {
    const { view, next } = fetuses[0];
    if (!view || !next.guess || fetuses.length > this.expected || !fetuses.at(-1)?.next.guess) return false;
    if (fetuses.length < this.expected) {
      if (this.mode === 'offline' || step % WHOLE_SEARCH_STEPS === 0) return true;
      return step % TWIN_LOOK_STEPS === 0 && (step < EAGER_STEPS || hintsAtAnother(view.scene, next.guess));
    }
    if (--this.stepsToLook > 0) return false;
    const isHinted = hintsAtAnother(view.scene, next.guess);
    const { first, most } = LOOK_STEPS[this.mode];
    this.stepsToLook = isHinted ? first : this.lookSteps;
    this.lookSteps = Math.min(2 * this.stepsToLook, most);
    return isHinted;
  }
}
