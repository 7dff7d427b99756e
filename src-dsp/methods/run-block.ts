import { type LeadRole, withNamedChest } from './lead-roles.ts';
import { type Method, type MethodOutput, samplesIn, type Trace } from './definition/method.ts';
import type { ParameterValues } from './definition/parameters.ts';

/** At METHOD_RATE_HZ, NaN where missing. */
export interface Lead extends Trace {
  role: LeadRole;
}

/** Less holds too few beats to learn a threshold or a template from. */
const MIN_BLOCK_SAMPLES = samplesIn(2000);
/** Resampling leaves a constant lead with rounding ripple of about this share of its level. */
const FLAT_SHARE = 1e-6;

/** Runs a method on the leads that hold a signal. A stretch with too few of them gives no beats. */
export function runBlock(method: Method, leads: readonly Lead[], parameters: ParameterValues): MethodOutput {
  const usable = withNamedChest(leads, parameters)
    .filter(({ samples }) => samples.length >= MIN_BLOCK_SAMPLES && !isFlat(samples))
    .map((lead) => ({ ...lead, samples: bridgeGaps(lead.samples) }));
  const thoracic = usable.filter(({ role }) => role === 'thoracic');
  const abdominal = usable.filter(({ role }) => role === 'abdominal');
  const needed = method.isMaternalOnly ? usable : abdominal;
  if (!needed.length || (method.leads === 'chest' && !thoracic.length)) return { fetal: [], maternal: [], stages: [] };

  const output = method.run({ abdominal, thoracic }, parameters);
  const recordedOn =
    (some: readonly Lead[]) =>
    (index: number): boolean =>
      some.some(({ samples }) => Number.isFinite(samples[index]));
  return {
    ...output,
    fetal: output.fetal.filter(recordedOn(leads.filter(({ role }) => role === 'abdominal'))),
    maternal: output.maternal.filter(recordedOn(leads)),
  };
}

function isFlat(samples: Float32Array): boolean {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < low) low = samples[i];
    if (samples[i] > high) high = samples[i];
  }
  return !(high - low > FLAT_SHARE * Math.abs(high));
}

/** Straight lines across missing samples, and level ones at the ends. */
export function bridgeGaps(samples: Float32Array): Float32Array {
  const bridged = samples.slice();
  let last = -1;
  for (let i = 0; i < samples.length; i++) {
    if (!Number.isFinite(samples[i])) continue;
    const from = last < 0 ? samples[i] : samples[last];
    for (let k = last + 1; k < i; k++) bridged[k] = from + ((samples[i] - from) * (k - last)) / (i - last);
    last = i;
  }
  return bridged.fill(samples[last], last + 1);
}
