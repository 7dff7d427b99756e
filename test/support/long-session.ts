import { ctgFromBeats } from '../../src-dsp/ctg/read-ctg.ts';
import { ENGINE_ID, ENGINE_VERSION, FETAL_ECG_RATE_HZ } from '../../src-dsp/engine/types.ts';
import { toSignal } from '../../src-dsp/model/channel.ts';
import { traceLength, unknownTrace } from '../../src-dsp/model/ctg.ts';
import { beatSet } from '../../src-dsp/model/mark.ts';
import { SCENARIOS } from '../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { openServices } from '../../src-main/app/services.ts';

const TILE_SECONDS = 300;

/**
 * Stores a session of 4 leads at 1000 Hz with a reference and a machine result. It is one simulated stretch over
 * and over, with its true beats standing in for the engine's, since only its size matters.
 */
export async function storeLongSession(dataDir: string, hours: number) {
  const services = openServices(dataDir);
  const { sessions, analyses } = services;
  const tile = simulate({
    seconds: TILE_SECONDS,
    scenario: { ...SCENARIOS.normal, fetus: { bpm: 142, variabilityBpm: 11 } },
  });
  const counts = await tile.read(0, TILE_SECONDS);
  const fetalEcg = toSignal(tile.channels[0], counts[0]).filter((_, i) => i % (1000 / FETAL_ECG_RATE_HZ) === 0);
  const starts = Array.from({ length: (hours * 3600) / TILE_SECONDS }, (_, i) => i * TILE_SECONDS);
  const beatsFrom = (start: number, heart: 'fetal' | 'maternal') =>
    tile.truth[heart].map(({ seconds }) => ({ seconds: start + seconds, confidence: 1, follows: true }));
  const [fetal, maternal] = (['fetal', 'maternal'] as const).map((heart) =>
    starts.flatMap((start) => beatsFrom(start, heart)),
  );

  const markSets = [
    beatSet(
      'fetal',
      fetal.map(({ seconds }) => seconds),
    ),
    beatSet(
      'maternal',
      maternal.map(({ seconds }) => seconds),
    ),
  ];
  const writer = sessions.create({ name: 'A simulated day', origin: 'simulation', channels: tile.channels, markSets });
  const analysisId = analyses.begin(writer.id);
  for (const start of starts) {
    writer.append(counts);
    const beats = { fetal: beatsFrom(start, 'fetal'), maternal: beatsFrom(start, 'maternal') };
    analyses.append(analysisId, { ...beats, quality: [], fetalEcg, settledSeconds: start + TILE_SECONDS });
  }
  writer.finish();
  const uterus = {
    uc: unknownTrace(traceLength(hours * 3600)),
    ucNote: null,
    sources: { fhr: 'ecg', mhr: 'ecg', uc: null },
  } as const;
  analyses.setReading(analysisId, ctgFromBeats({ fetal, maternal }, uterus));
  analyses.show(analysisId, {
    method: ENGINE_ID,
    version: ENGINE_VERSION,
    parameters: {},
    leads: [0, 1, 2, 3],
    isLive: false,
  });
  await services.close();
  return { id: writer.id, fetalBeats: fetal.length };
}
