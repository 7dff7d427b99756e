import { createDetector } from '../analysis/detector.ts';
import { createEngine } from '../engine/engine.ts';
import type { Engine, EngineOptions, EngineUpdate } from '../engine/types.ts';
import type { AnalysisOptions } from '../model/analysis.ts';
import { type ByHeart, checkedFetuses, type FetusCount, HEART_IDS } from '../model/fetus.ts';
import { InputError } from '../model/input-error.ts';
import { MAX_CHANNELS, MAX_ECG_RATE_HZ, MAX_RECORDING_SECONDS, MIN_ECG_RATE_HZ } from '../model/limits.ts';
import { checkNumbers, checkWithin, toSamples } from './checks.ts';

/** The engine is fed in pieces, so that its working copy of a long recording stays small. */
const PIECE_SECONDS = 60;

type Roles = EngineOptions['roles'];

export interface LeadOptions {
  /** One for each lead; all are abdominal by default. Chest leads help to find the mother. */
  roles?: Roles;
  /** With 2, the second twin's beats are in `fetal2`. */
  fetuses?: FetusCount;
}

export type DetectOptions = LeadOptions & Pick<AnalysisOptions, 'method' | 'parameters' | 'live'>;

function checkedRoles(leadCount: number, rateHz: number, roles: Roles | undefined): Roles {
  checkWithin('The number of leads', leadCount, 1, MAX_CHANNELS);
  checkWithin('The sample rate in Hz', rateHz, MIN_ECG_RATE_HZ, MAX_ECG_RATE_HZ);
  if (!roles) return Array.from({ length: leadCount }, () => 'abdominal');
  if (roles.length !== leadCount) throw new InputError(`There are ${leadCount} leads but ${roles.length} roles.`);
  for (const role of roles) {
    if (role !== 'abdominal' && role !== 'thoracic') {
      throw new InputError(`A lead's role must be abdominal or thoracic, not ${role}.`);
    }
  }
  return roles;
}

function checkLeads(leads: readonly Float32Array[]): void {
  if (!Array.isArray(leads)) throw new InputError('The leads must be an array, with one Float32Array for each lead.');
  leads.forEach((lead, c) => {
    checkNumbers(`Lead ${c + 1}`, lead);
    if (lead.length !== leads[0].length) {
      throw new InputError(`Lead ${c + 1} has ${lead.length} samples, but lead 1 has ${leads[0].length}.`);
    }
  });
}

const samplesOf = (leads: readonly Float32Array[], start = 0, end?: number): Float32Array[] =>
  leads.map((lead, c) => toSamples(`Lead ${c + 1}`, lead.slice(start, end)));

/**
 * Finds both hearts' beats, in seconds from the first sample. The leads are in microvolts, with NaN where a sample
 * is missing. The default engine lists only the fetal beats that the signal supports, so an interval may span a gap.
 */
export async function detectBeats(
  leads: readonly Float32Array[],
  rateHz: number,
  options: DetectOptions = {},
): Promise<ByHeart<number[]>> {
  checkLeads(leads);
  const roles = checkedRoles(leads.length, rateHz, options.roles);
  const { length } = leads[0];
  checkWithin('The length in seconds', length / rateHz, 0, MAX_RECORDING_SECONDS);
  const channels = roles.map((role, c) => ({ label: `Lead ${c + 1}`, role, rateHz, gain: 1, baseline: 0, unit: 'uV' }));
  const { engine } = await createDetector(channels, rateHz, options);

  const beats: ByHeart<number[]> = { fetal: [], maternal: [], ...(options.fetuses === 2 && { fetal2: [] }) };
  if (!engine || !length) return beats;
  const take = (update: EngineUpdate): void => {
    for (const heart of HEART_IDS) for (const { seconds } of update[heart]) beats[heart]?.push(seconds);
  };
  const step = Math.ceil(PIECE_SECONDS * rateHz);
  for (let start = 0; start < length; start += step) take(engine.push(samplesOf(leads, start, start + step)));
  take(engine.finish());
  return beats;
}

/** The engine as it runs at the bedside: push samples as they arrive, and each push gives the beats that are now final. */
export function createLiveEngine(leadCount: number, rateHz: number, options: LeadOptions = {}): Engine {
  const roles = checkedRoles(leadCount, rateHz, options.roles);
  const engine = createEngine({ rateHz, roles, fetuses: checkedFetuses(options.fetuses), mode: 'live' });
  let isFinished = false;
  const checkRunning = (): void => {
    if (isFinished) throw new InputError('This engine has finished; create another.');
  };
  return {
    push(leads) {
      checkRunning();
      checkLeads(leads);
      if (leads.length !== leadCount) throw new InputError(`The engine takes ${leadCount} leads, not ${leads.length}.`);
      return engine.push(samplesOf(leads));
    },
    finish() {
      checkRunning();
      isFinished = true;
      return engine.finish();
    },
  };
}
