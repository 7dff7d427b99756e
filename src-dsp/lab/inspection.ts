import { pickChannels } from '../analysis/pick-channels.ts';
import { METHOD_RATE_HZ, type Trace } from '../methods/definition/method.ts';
import type { ParameterValues } from '../methods/definition/parameters.ts';
import { loadMethod } from '../methods/registry.ts';
import type { LeadRole } from '../methods/lead-roles.ts';
import { runBlock } from '../methods/run-block.ts';
import { powerSpectrum } from '../signal/spectrum.ts';
import type { SignalSource } from '../model/signal-source.ts';
import type { Stretch } from '../model/stretch.ts';
import { readResampled } from './read-resampled.ts';

/** Half a hertz a point. */
const SPECTRUM_SIZE = 2048;
/** No method keeps anything above this. */
const SPECTRUM_TOP_HZ = 150;

export interface InspectedTrace extends Trace {
  /** In dB over 1 µV²/Hz. */
  spectrumDb: Float32Array;
}

export interface Inspection {
  rateHz: number;
  spectrumStepHz: number;
  stages: { title: string; chosen?: string; traces: InspectedTrace[] }[];
}

export interface InspectionRequest {
  method: string;
  parameters: ParameterValues;
  leads?: string[];
  block: Stretch;
}

function withSpectrum({ label, samples }: Trace): InspectedTrace {
  const { density, stepHz } = powerSpectrum(
    samples.map((value) => value || 0),
    METHOD_RATE_HZ,
    SPECTRUM_SIZE,
  );
  const shown = density.subarray(0, Math.ceil(SPECTRUM_TOP_HZ / stepHz) + 1);
  return { label, samples, spectrumDb: Float32Array.from(shown, (power) => (power ? 10 * Math.log10(power) : NaN)) };
}

/** Runs one block of a method again, and keeps what each of its stages made. */
export async function inspect(
  source: SignalSource,
  { method, parameters, leads: labels, block }: InspectionRequest,
): Promise<Inspection> {
  const { channels, leads: indexes } = pickChannels(source, labels);
  const leads = [];
  for (const index of indexes) {
    const { label, role } = channels[index];
    leads.push({ label, role: role as LeadRole, samples: await readResampled(source, index, block, METHOD_RATE_HZ) });
  }
  const { stages } = runBlock(await loadMethod(method), leads, parameters);
  return {
    rateHz: METHOD_RATE_HZ,
    spectrumStepHz: METHOD_RATE_HZ / SPECTRUM_SIZE,
    stages: [{ title: 'Input', traces: leads }, ...stages].map((stage) => ({
      ...stage,
      traces: stage.traces.map(withSpectrum),
    })),
  };
}
