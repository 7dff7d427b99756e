import { runTrial } from '../../src-main/lab/trial.ts';
import { METHOD_IDS } from '../../src-dsp/methods/registry.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { report } from './report.ts';

const MINUTES = 2;

const simulation = simulate({ seconds: 60 * MINUTES, leads: 4, chestLeads: 1 });
const source = memorySource(simulation.channels, await simulation.read(0, simulation.durationSeconds));
for (const method of METHOD_IDS) {
  const { cpuSeconds } = await runTrial(source, { method });
  report(`${method}: CPU per minute of 4 + 1 chest leads`, cpuSeconds / MINUTES, 's', { atMost: 2 });
}
