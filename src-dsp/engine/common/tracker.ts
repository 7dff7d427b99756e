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
}

/** Successive beats, and what each one's timing cost. */
export interface Chain<Beat extends Candidate> {
  beats: Beat[];
  costs: number[];
}

/** The best path that ends with a given pair of successive beats. */
interface Path {
  candidate: number;
  /** 0 for a chain's first beat. */
  interval: number;
  score: number;
  cost: number;
  /** How often this path has lately jumped, and minus the logarithm of that. */
  jumpShare: number;
  jumpSurprise: number;
  /** The interval that it kept before jumping. */
  usualInterval: number;
  /** The one before `interval`. */
  earlierInterval: number;
  previous: Path | undefined;
}

const LEAST_JUMP_SHARE = 0.02;
const JUMP_MEMORY = 0.75;
/** A looser kind of smooth change, for accelerations and decelerations, and its extra cost. */
const LOOSE_FACTOR = 4;
const LOOSE_COST = 2.2;
/** Paths this far behind the best one to the same beat are dropped. */
const BEAM = 9;

/**
 * The most likely beats among the candidates: Viterbi over pairs of successive beats. A path that has lately
 * jumped pays less for the next jump, so ectopic beats keep their true times. Only candidates become beats.
 */
export function track<Beat extends Candidate>(candidates: readonly Beat[], rhythm: Rhythm): Chain<Beat>[] {
  const { shortest, longest, beatCost, jumpCost, restartCost } = rhythm;
  const stiffness = 1 / rhythm.variability;
  const positions = Float64Array.from(candidates, (candidate) => candidate.position);
  const paths: Path[][] = [];
  const bestScores = new Float64Array(candidates.length);
  let finished: Path | undefined;
  let best: Path | undefined;
  let first = 0;
  let end = 0;

  for (let i = 0; i < candidates.length; i++) {
    const { reward } = candidates[i];
    while (positions[i] - positions[first] > longest) first++;
    for (; positions[i] - positions[end] >= shortest; end++) {
      if (bestScores[end] > (finished?.score ?? 0))
        finished = paths[end].find((path) => path.score === bestScores[end]);
    }

    const restartScore = (finished?.score ?? 0) - restartCost + reward;
    const row: Path[] = [
      {
        candidate: i,
        interval: 0,
        score: restartScore,
        cost: 0,
        jumpShare: LEAST_JUMP_SHARE,
        jumpSurprise: -Math.log(LEAST_JUMP_SHARE),
        usualInterval: 0,
        earlierInterval: 0,
        previous: finished,
      },
    ];
    let rowBest = restartScore;
    for (let j = end - 1; j >= first; j--) {
      if (bestScores[j] + reward < rowBest - BEAM) continue;
      const interval = positions[i] - positions[j];
      const earlier = paths[j];
      // A longer interval spreads the same relative doubt over more moments.
      const gain = reward - rhythm.slowCost * Math.log(interval / rhythm.typical);
      let from = earlier[0];
      let score = -Infinity;
      let isJump = false;
      for (let k = 0; k < earlier.length; k++) {
        const path = earlier[k];
        let cost = jumpCost;
        let jumps = false;
        if (path.interval) {
          const change = (stiffness * Math.abs(interval - path.interval)) / path.interval;
          const smooth = beatCost + Math.min(change, LOOSE_COST + change / LOOSE_FACTOR);
          // After a jump the rhythm tends to go back to its usual interval, or to alternate.
          const fromUsual =
            (stiffness * Math.min(Math.abs(interval - path.usualInterval), Math.abs(interval - path.earlierInterval))) /
            interval;
          const jump = path.jumpSurprise + Math.min(jumpCost, beatCost + 1 + fromUsual / 2);
          jumps = jump < smooth;
          cost = jumps ? jump : smooth;
        }
        if (path.score - cost > score) {
          score = path.score - cost;
          from = path;
          isJump = jumps;
        }
      }
      if (score + gain < rowBest - BEAM) continue;
      const jumpShare = Math.max(LEAST_JUMP_SHARE, JUMP_MEMORY * from.jumpShare + (isJump ? 1 - JUMP_MEMORY : 0));
      const usual = from.usualInterval || interval;
      row.push({
        candidate: i,
        interval,
        score: score + gain,
        cost: from.score - score + reward - gain,
        jumpShare,
        jumpSurprise: jumpShare === from.jumpShare ? from.jumpSurprise : -Math.log(jumpShare),
        usualInterval: isJump ? usual : (usual + interval) / 2,
        earlierInterval: from.interval,
        previous: from,
      });
      rowBest = Math.max(rowBest, score + gain);
    }
    paths.push(row.filter((path) => path.score >= rowBest - BEAM));
    bestScores[i] = rowBest;
    if (rowBest > (best?.score ?? 0)) best = row.find((path) => path.score === rowBest);
  }
  return unwind(best, candidates);
}

function unwind<Beat extends Candidate>(last: Path | undefined, candidates: readonly Beat[]): Chain<Beat>[] {
  const steps: Path[] = [];
  for (let path = last; path; path = path.previous) steps.push(path);
  const chains: Chain<Beat>[] = [];
  for (const { candidate, interval, cost } of steps.reverse()) {
    if (!interval) chains.push({ beats: [], costs: [] });
    chains[chains.length - 1].beats.push(candidates[candidate]);
    chains[chains.length - 1].costs.push(cost);
  }
  return chains;
}

/** A chain's rewards less its costs. */
export function chainScore({ beats, costs }: Chain<Candidate>): number {
  return beats.reduce((sum, beat, i) => sum + beat.reward - costs[i], 0);
}

export function positionsOf(chains: readonly Chain<Candidate>[]): number[] {
  return chains.flatMap((chain) => chain.beats.map((beat) => beat.position));
}
