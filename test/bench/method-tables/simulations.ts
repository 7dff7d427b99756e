import { cancel, lmsUpdate, nlmsUpdate, rlsUpdate } from '../../../src-dsp/methods/stages/adaptive-filter.ts';
import { cancelSynchronously } from '../../../src-dsp/methods/stages/event-canceller.ts';
import { difference } from '../../../src-dsp/methods/stages/traces.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { mean, median } from '../../../src-dsp/signal/statistics.ts';
import { overlapSimulation } from '../../src-dsp/methods/overlap.ts';
import { cancellerSimulation, rms, runMethod, simulatedLeads } from '../../src-dsp/methods/support.ts';
import { fixed, table } from './markdown.ts';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const SECONDS = 30;
/** The methods' defaults, restated for four times their rate. */
const UPDATES = {
  lms: () => lmsUpdate(0.00007),
  nlms: () => nlmsUpdate(0.005, 0.3),
  rls: () => rlsUpdate(15, 0.99995),
};

export async function cancellerTable() {
  const rows = [];
  for (const [id, makeUpdate] of Object.entries(UPDATES)) {
    const [settled, published, pregnancy]: number[][] = [[], [], []];
    for (const seed of SEEDS) {
      const { primary, reference, wanted, interference, rateHz, fetal } = await cancellerSimulation(SECONDS, seed);
      const left = difference(cancel(primary, reference, new Float64Array(15), makeUpdate()), wanted);
      settled.push(20 * Math.log10(rms(interference) / rms(left.subarray(5 * rateHz, 10 * rateHz))));
      const leads = [
        { label: 'Abdomen', role: 'abdominal' as const, samples: primary },
        { label: 'Chest', role: 'thoracic' as const, samples: reference },
      ];
      published.push(scoreBeats(fetal, (await runMethod(id, leads, { rateHz })).fetal).f1);
      const simulated = await simulatedLeads({ seconds: SECONDS, seed, chestLeads: 1 });
      pregnancy.push(scoreBeats(simulated.fetal, (await runMethod(id, simulated.leads)).fetal).f1);
    }
    rows.push([
      `\`${id}\``,
      ...[median(settled), Math.min(...settled), mean(published), mean(pregnancy)].map((value) => fixed(value)),
    ]);
  }
  return table(
    ['Method', 'Mother removed at 5-10 s, median dB', 'Worst path, dB', 'F1, published test', "F1, Pinard's simulator"],
    rows,
  );
}

export async function escTable() {
  const rows = [];
  for (const breathes of [false, true]) {
    const { lead, maternal, lone, overlapped, errorOver } = await overlapSimulation(60, { breathes });
    const residual = cancelSynchronously(
      lead,
      maternal.map((beat) => Math.round(1000 * beat)),
      15,
    );
    rows.push([
      breathes ? 'Breathing' : 'Every beat alike',
      ...[lone, overlapped].map((beats) => fixed(100 * errorOver(residual, beats), 0)),
    ]);
  }
  return table(['Mother', 'Error on lone fetal beats, %', 'On beats within 50 ms of hers, %'], rows);
}
