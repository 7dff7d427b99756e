// The traces that a monitor would have made of a recording, for the emulator.
import { type Channel, type ChannelRole, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { TRACE_RATE_HZ, traceLength, type Traces } from '../../../../src-dsp/model/ctg.ts';
import { memorySource, type SignalSource } from '../../../../src-dsp/model/signal-source.ts';
import type { TrueBeat } from '../../../../src-dsp/simulation/course.ts';
import { levelAt } from '../../../../src-dsp/simulation/episodes.ts';
import type { Simulation } from '../../../../src-dsp/simulation/simulate.ts';
import { rateTrace } from '../../../../src-dsp/trace/rates.ts';
import { fitChannels } from '../common/fit.ts';

const GAIN = 100;
/** A longer wait for the next beat is a loss of signal. */
const MAX_INTERVAL_SECONDS = 2;
const TOCO_UNITS = { rest: 12, rise: 60 };
const SOCKETS: [ChannelRole, number][] = [
  ['fhr', 2],
  ['mhr', 1],
  ['toco', 1],
];

const isSimulation = (source: SignalSource): source is Simulation => 'truth' in source;

function trueTraces({ truth, durationSeconds }: Simulation): Traces {
  const length = traceLength(durationSeconds);
  const rate = (beats: TrueBeat[]): Float32Array =>
    rateTrace(
      beats.map(({ seconds }, b) => ({
        seconds,
        confidence: 1,
        follows: seconds - beats[b - 1]?.seconds < MAX_INTERVAL_SECONDS,
      })),
      length,
    );
  const uc = Float32Array.from(
    { length },
    (_, i) => TOCO_UNITS.rest + TOCO_UNITS.rise * levelAt(truth.contractions, i / TRACE_RATE_HZ),
  );
  return {
    fhr: rate(truth.fetal),
    fhr2: truth.fetal2.length ? rate(truth.fetal2) : undefined,
    mhr: rate(truth.maternal),
    uc,
  };
}

function sourceOf({ fhr, fhr2, mhr, uc }: Traces): SignalSource {
  const traces: [label: string, ChannelRole, Float32Array][] = [
    ['FHR', 'fhr', fhr],
    ['MHR', 'mhr', mhr],
    ['TOCO', 'toco', uc],
  ];
  if (fhr2) traces.splice(1, 0, ['FHR2', 'fhr', fhr2]);
  const channels = traces.map(([label, role]): Channel => {
    const unit = role === 'toco' ? 'nd' : 'bpm';
    return { label, role, rateHz: TRACE_RATE_HZ, gain: GAIN, baseline: 0, unit };
  });
  const toCount = (value: number): number => (Number.isNaN(value) ? MISSING_SAMPLE : Math.round(value * GAIN));
  return memorySource(
    channels,
    traces.map(([, , trace]) => Int32Array.from(trace, toCount)),
  );
}

/** A CTG's own channels go as they are. Any other recording is analysed first. */
export async function fitToMonitor(source: SignalSource): Promise<SignalSource> {
  if (isSimulation(source)) return sourceOf(trueTraces(source));
  const { channels } = source;
  const carried = SOCKETS.flatMap(([role, most]) =>
    [...channels.keys()].filter((c) => channels[c].role === role).slice(0, most),
  );
  if (channels[carried[0]]?.role === 'fhr' && carried.every((c) => channels[c].rateHz === TRACE_RATE_HZ))
    return fitChannels(source, carried);
  const { analyzeRecording } = await import('../../../../src-dsp/analysis/analyze-recording.ts');
  return sourceOf((await analyzeRecording(source)).ctg);
}
