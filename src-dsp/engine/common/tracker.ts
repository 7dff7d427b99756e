/** A place where a beat may be, in samples, with the log-likelihood ratio of a beat against none. */
export interface Candidate {
  position: number;
  reward: number;
}

/** What is expected of a rhythm. Intervals are in samples, costs in the rewards' unit. */
export interface Rhythm {
  shortest: number;
  longest: number;
  /** Costs are stated for this interval. Another adds `slowCost` times the logarithm of its ratio to it. */
  typical: number;
  slowCost: number;
  /** The usual change from one interval to the next, as a share of it. */
  variability: number;
  /** The cost of a beat that comes exactly when expected. */
  beatCost: number;
  /** The cost of a beat at any time at all, in a rhythm that does nothing else. */
  jumpCost: number;
  restartCost: number;
  /** The cost of ending before the candidates do. A heart that was there is likelier still to be than to have gone. */
  stopCost: number;
  /** Paths this far behind the best one to the same beat are dropped. */
  beam: number;
}

/** Successive beats, and what each one's timing cost. */
export interface Chain<Beat extends Candidate> {
  beats: Beat[];
  costs: number[];
}

// A path is the best one that ends with a given pair of successive beats. A search makes a million of them, so
// they are rows of one table and not objects. These are its columns.
const CANDIDATE = 0;
/** The row of the path that this one continues; -1 for none. */
const PREVIOUS = 1;
const SCORE = 2;
/** 0 for a chain's first beat. */
const INTERVAL = 3;
/** The interval that it kept before jumping, and the one before its last. */
const USUAL_INTERVAL = 4;
const EARLIER_INTERVAL = 5;
/** How often it has lately jumped, and minus the logarithm of that. */
const JUMP_SHARE = 6;
const JUMP_SURPRISE = 7;
const COLUMNS = 8;

/** Reused by every search, and replaced when it is too small. */
let table = new Float64Array(COLUMNS << 14);

const LEAST_JUMP_SHARE = 0.02;
const MOST_JUMP_SURPRISE = -Math.log(LEAST_JUMP_SHARE);
const JUMP_MEMORY = 0.75;
/** A looser kind of smooth change, for accelerations and decelerations, and its extra cost. */
const LOOSE_FACTOR = 4;
const LOOSE_COST = 2.2;

const LOGARITHMS = Float64Array.from({ length: 1024 }, (_, samples) => Math.log(samples + 0.5));

/** What a longer interval costs more: it spreads the same relative doubt over more moments. */
function slownessOf(interval: number, { slowCost, typical }: Rhythm): number {
  return slowCost * (LOGARITHMS[interval | 0] - LOGARITHMS[typical]);
}

/** The paths to candidate i fill the table from `starts[i]` up to `starts[i + 1]`. */
interface Trellis {
  starts: Int32Array;
  /** The row of the best path of all; -1 if none scores. */
  best: number;
}

/** Writes at row `at` the best way to go on from the rows between two others, if one scores over `least`. */
function extend(first: number, end: number, interval: number, least: number, rhythm: Rhythm, at: number): boolean {
  const paths = table;
  const { beatCost, jumpCost } = rhythm;
  const stiffness = 1 / (rhythm.variability * interval);
  let from = -1;
  let score = least;
  let isJump = false;
  for (let row = first; row < end; row += COLUMNS) {
    const own = paths[row + SCORE];
    if (own - beatCost <= score) continue;
    const last = paths[row + INTERVAL];
    let cost = jumpCost;
    let jumps = false;
    if (last > 0) {
      const change = Math.abs(interval - last) / (rhythm.variability * last);
      const loose = LOOSE_COST + change / LOOSE_FACTOR;
      const smooth = beatCost + (change < loose ? change : loose);
      // After a jump the rhythm tends to go back to its usual interval, or to alternate.
      const fromUsual = Math.abs(interval - paths[row + USUAL_INTERVAL]);
      const fromEarlier = Math.abs(interval - paths[row + EARLIER_INTERVAL]);
      const back = beatCost + 1 + (stiffness * (fromUsual < fromEarlier ? fromUsual : fromEarlier)) / 2;
      const jump = paths[row + JUMP_SURPRISE] + (back < jumpCost ? back : jumpCost);
      jumps = jump < smooth;
      cost = jumps ? jump : smooth;
    }
    if (own - cost > score) {
      score = own - cost;
      from = row;
      isJump = jumps;
    }
  }
  if (from < 0) return false;
  const jumpShare = JUMP_MEMORY * paths[from + JUMP_SHARE] + (isJump ? 1 - JUMP_MEMORY : 0);
  const usual = paths[from + USUAL_INTERVAL] || interval;
  paths[at + PREVIOUS] = from;
  paths[at + SCORE] = score;
  paths[at + INTERVAL] = interval;
  paths[at + USUAL_INTERVAL] = isJump ? usual : (usual + interval) / 2;
  paths[at + EARLIER_INTERVAL] = paths[from + INTERVAL];
  paths[at + JUMP_SHARE] = jumpShare > LEAST_JUMP_SHARE ? jumpShare : LEAST_JUMP_SHARE;
  paths[at + JUMP_SURPRISE] = jumpShare > LEAST_JUMP_SHARE ? -Math.log(jumpShare) : MOST_JUMP_SURPRISE;
  return true;
}

function makeRoom(length: number): void {
  if (length <= table.length) return;
  const larger = new Float64Array(2 * length);
  larger.set(table);
  table = larger;
}

function explore(candidates: readonly Candidate[], rhythm: Rhythm): Trellis {
  const { shortest, longest, beatCost, jumpCost, restartCost, beam } = rhythm;
  const { length } = candidates;
  const positions = new Float64Array(length);
  for (let i = 0; i < length; i++) positions[i] = candidates[i].position;
  const starts = new Int32Array(length + 1);
  const bestRows = new Int32Array(length);
  const bestScores = new Float64Array(length);
  let finished = -1;
  let finishedScore = 0;
  let best = -1;
  let bestScore = 0;

  for (let i = 0, first = 0, end = 0, at = 0; i < length; i++) {
    const { reward } = candidates[i];
    while (positions[i] - positions[first] > longest) first++;
    for (; positions[i] - positions[end] >= shortest; end++) {
      if (bestScores[end] <= finishedScore) continue;
      finished = bestRows[end];
      finishedScore = bestScores[end];
    }
    makeRoom(at + COLUMNS * (end - first + 1));
    const paths = table;
    let top = at;
    paths[at + CANDIDATE] = i;
    paths[at + PREVIOUS] = finished;
    paths[at + SCORE] = finishedScore - restartCost + reward;
    paths[at + INTERVAL] = paths[at + USUAL_INTERVAL] = paths[at + EARLIER_INTERVAL] = 0;
    paths[at + JUMP_SHARE] = LEAST_JUMP_SHARE;
    // Knowing the interval saves the next beat no more than this, so a path further behind a fresh start is lost.
    let floor = paths[at + SCORE] - (jumpCost - beatCost);
    at += COLUMNS;

    for (let j = end - 1; j >= first; j--) {
      const interval = positions[i] - positions[j];
      const gain = reward - slownessOf(interval, rhythm);
      if (bestScores[j] - beatCost + gain < floor) continue;
      if (!extend(starts[j], starts[j + 1], interval, floor - gain, rhythm, at)) continue;
      const score = (paths[at + SCORE] += gain);
      paths[at + CANDIDATE] = i;
      if (score > paths[top + SCORE]) top = at;
      if (score - beam > floor) floor = score - beam;
      at += COLUMNS;
    }
    starts[i + 1] = at;
    bestRows[i] = top;
    bestScores[i] = paths[top + SCORE];
    const isAtEnd = positions[length - 1] - positions[i] < paths[top + INTERVAL];
    const finalScore = bestScores[i] + (isAtEnd && bestScores[i] > 0 ? rhythm.stopCost : 0);
    if (finalScore <= bestScore) continue;
    best = top;
    bestScore = finalScore;
  }
  return { starts, best };
}

/**
 * The most likely beats among the candidates: Viterbi over pairs of successive beats. A path that has lately
 * jumped pays less for the next jump, so ectopic beats keep their true times. Only candidates become beats.
 */
export function track<Beat extends Candidate>(candidates: readonly Beat[], rhythm: Rhythm): Chain<Beat>[] {
  const rows: number[] = [];
  for (let row = explore(candidates, rhythm).best; row >= 0; row = table[row + PREVIOUS]) rows.push(row);
  const chains: Chain<Beat>[] = [];
  for (const row of rows.reverse()) {
    const beat = candidates[table[row + CANDIDATE]];
    const isFirst = !table[row + INTERVAL];
    if (isFirst) chains.push({ beats: [], costs: [] });
    chains[chains.length - 1].beats.push(beat);
    chains[chains.length - 1].costs.push(
      isFirst ? 0 : table[table[row + PREVIOUS] + SCORE] + beat.reward - table[row + SCORE],
    );
  }
  return chains;
}

/** Two successive beats, and the score of the best path through both, less the best path's. */
export interface Step {
  from: number;
  to: number;
  score: number;
}

/** Every step that some good path takes: the best path up to it, joined to the best path back from the end. */
export function plausibleSteps(candidates: readonly Candidate[], rhythm: Rhythm): Step[] {
  const { length } = candidates;
  const mirrored = candidates.map(({ position, reward }) => ({ position: -position, reward })).reverse();
  const backStarts = explore(mirrored, rhythm).starts;
  const back = table.slice(0, backStarts[length]);
  const { starts, best } = explore(candidates, rhythm);
  // Both halves pay for starting the chain.
  const offset = rhythm.restartCost + rhythm.jumpCost - (best < 0 ? 0 : table[best + SCORE]);
  const steps: Step[] = [];
  for (let row = 0; row < starts[length]; row += COLUMNS) {
    const interval = table[row + INTERVAL];
    if (!interval) continue;
    const earlier = table[table[row + PREVIOUS] + CANDIDATE];
    const from = candidates[earlier];
    const to = candidates[table[row + CANDIDATE]];
    const shared = from.reward + to.reward - slownessOf(interval, rhythm);
    for (let other = backStarts[length - 1 - earlier]; other < backStarts[length - earlier]; other += COLUMNS) {
      if (back[other + INTERVAL] !== interval) continue;
      const score = table[row + SCORE] + back[other + SCORE] - shared + offset;
      steps.push({ from: from.position, to: to.position, score });
    }
  }
  return steps;
}

/** A chain's rewards less its costs. */
export function chainScore({ beats, costs }: Chain<Candidate>): number {
  return beats.reduce((sum, beat, i) => sum + beat.reward - costs[i], 0);
}

export function positionsOf(chains: readonly Chain<Candidate>[]): number[] {
  return chains.flatMap((chain) => chain.beats.map((beat) => beat.position));
}
