import { type SourcedTraces, TRACE_SOURCE_NAMES } from '../../src-dsp/model/ctg.ts';
import { SENSOR_TRENDS, type SensorTrend } from '../../src-dsp/model/sensors.ts';

interface SourcedRate {
  heart: 'fhr' | 'mhr';
  name: string;
  trace: Float32Array;
  medianBpm?: number;
  knownPercent: number;
  /** Of the time for which both this and the ECG have a rate. NaN where there is none. */
  agreeingPercent: number;
}

const AGREEMENT_BPM = 5;

const known = (values: Float32Array): Float32Array => values.filter((value) => !Number.isNaN(value));

/** Every heart-rate trace of a recording with the name of its sensor, the fetus's first. */
export function sourcedRates(ctg: SourcedTraces): SourcedRate[] {
  return (['fhr', 'mhr'] as const).flatMap((heart) => {
    const source = ctg.sources[heart];
    const traces: [string, Float32Array][] =
      source === 'ecg' || source === 'monitor' ? [[TRACE_SOURCE_NAMES[source], ctg[heart]]] : [];
    for (const [trend, trace] of Object.entries(ctg.sensors ?? {})) {
      const sensor = SENSOR_TRENDS[trend as SensorTrend];
      if (sensor.heart === heart) traces.push([sensor.name, trace]);
    }
    return traces.map(([name, trace]) => {
      const rates = known(trace).sort();
      const isCompared = source === 'ecg' && trace !== ctg[heart];
      const errors = known(trace.map((bpm, i) => (isCompared ? Math.abs(bpm - ctg[heart][i]) : NaN)));
      return {
        heart,
        name,
        trace,
        medianBpm: rates.at(rates.length >> 1),
        knownPercent: (100 * rates.length) / trace.length,
        agreeingPercent: (100 * errors.filter((error) => error <= AGREEMENT_BPM).length) / errors.length,
      };
    });
  });
}
