// Whose each complex is: the sharing-out that best suits both the shapes and two smooth rhythms.
import { samplesIn } from '../common/timebase.ts';
import { FETAL_RHYTHM } from '../fetal/rhythm.ts';

/** Costs are log-probabilities. No heart beats twice within this time, but a third source must not break the search. */
const REFRACTORY = samplesIn(0.18);
const REFRACTORY_COST = 30;
/** Of a first beat, a first interval, a missed beat and a sudden change of rate. */
const START_COST = 6;
const FIRST_INTERVAL_COST = 3;
const MISS_COST = 4;
const JUMP_COST = 6;
/** A looser kind of smooth change, for accelerations and decelerations, and its extra cost. */
const LOOSE_FACTOR = 4;
const LOOSE_COST = 2.2;
/** Accounts this far behind the best are dropped, and all beyond so many. */
const BEAM = 18;
const MOST_ACCOUNTS = 20;

export interface Unowned {
  /** Where it lies if it is the first twin's, and if it is the second's. */
  positions: readonly number[];
  /** The log-odds, by its shape, that it is the first twin's. */
  lean: number;
}

export interface Ownership {
  owner: number;
  /** By how much the best account leads the best one that gives this complex to the other twin. */
  lead: number;
}

/** Where one twin's rhythm stands. The interval is 0 until there is one. */
interface Pulse {
  last: number;
  interval: number;
}

/** All ways to share out the complexes so far that leave both rhythms in one state. */
interface Account {
  pulses: Pulse[];
  /** Of the latest complex. */
  owner: number;
  /** The best score up to here, and from here to the end. */
  before: number;
  after: number;
  ways: { from: Account; gain: number }[];
}

function beat({ last, interval: previous }: Pulse, position: number): { pulse: Pulse; cost: number } {
  const { longest, typical, variability } = FETAL_RHYTHM;
  const interval = position - last;
  const going = (kept: number, cost: number): { pulse: Pulse; cost: number } => ({
    pulse: { last: position, interval: kept },
    cost,
  });
  if (interval > longest) return going(0, START_COST);
  if (interval < REFRACTORY) return going(0, REFRACTORY_COST);
  // Without this, one heart could be dealt out as two of half its rate for nothing.
  const slowness = Math.log(interval / typical);
  if (!previous) return going(interval, FIRST_INTERVAL_COST + slowness);
  const change = Math.abs(interval / previous - 1) / variability;
  const cost = Math.min(change, LOOSE_COST + change / LOOSE_FACTOR, JUMP_COST) + slowness;
  const asMissed = MISS_COST + Math.abs(interval / previous / 2 - 1) / variability;
  return asMissed < cost ? going(interval / 2, asMissed) : going(interval, cost);
}

function extended(accounts: readonly Account[], { positions, lean }: Unowned): Account[] {
  const next: Account[] = [];
  for (const from of accounts) {
    for (const owner of [0, 1]) {
      const { pulse, cost } = beat(from.pulses[owner], positions[owner]);
      const gain = (owner ? -lean : lean) / 2 - cost;
      const idle = from.pulses[1 - owner];
      let account = next.find(
        ({ owner: own, pulses }) =>
          own === owner &&
          pulses[owner].interval === pulse.interval &&
          pulses[1 - owner].last === idle.last &&
          pulses[1 - owner].interval === idle.interval,
      );
      if (!account) {
        account = {
          pulses: owner ? [idle, pulse] : [pulse, idle],
          owner,
          before: -Infinity,
          after: -Infinity,
          ways: [],
        };
        next.push(account);
      }
      account.before = Math.max(account.before, from.before + gain);
      account.ways.push({ from, gain });
    }
  }
  next.sort((a, b) => b.before - a.before);
  return next.filter(({ before }, rank) => rank < MOST_ACCOUNTS && before > next[0].before - BEAM);
}

/** The complexes must be in order of time. Viterbi, forwards and backwards. */
export function findOwners(complexes: readonly Unowned[]): Ownership[] {
  const unborn = { last: -Infinity, interval: 0 };
  let accounts: Account[] = [{ pulses: [unborn, unborn], owner: 0, before: 0, after: 0, ways: [] }];
  const stages = complexes.map((complex) => (accounts = extended(accounts, complex)));
  for (const account of accounts) account.after = 0;
  return stages
    .reverse()
    .map((stage) => {
      const best = [-Infinity, -Infinity];
      for (const { owner, before, after, ways } of stage) {
        best[owner] = Math.max(best[owner], before + after);
        for (const { from, gain } of ways) from.after = Math.max(from.after, after + gain);
      }
      return { owner: best[1] > best[0] ? 1 : 0, lead: Math.abs(best[0] - best[1]) };
    })
    .reverse();
}
