import { type Command, Option } from 'commander';
import {
  MAX_CHANNELS,
  MAX_ECG_RATE_HZ,
  MAX_RECORDING_SECONDS,
  MIN_ECG_RATE_HZ,
} from '../../../../src-dsp/model/limits.ts';
import { WRITTEN_ENDINGS } from '../../../../src-dsp/model/written-formats.ts';
import { SCENARIO_IDS, type ScenarioId, SCENARIOS } from '../../../../src-dsp/simulation/scenarios.ts';
import { numberWithin, wholeNumber } from '../common/options.ts';
import { print } from '../common/output.ts';
import { overwriteOption, writeAsking } from '../common/overwrite.ts';

interface Options {
  scenario: ScenarioId;
  seconds: number;
  seed: number;
  rate: number;
  abdominalLeads: number;
  chestLeads: number;
  overwrite?: boolean;
}

const MAX_SEED = 2 ** 32 - 1;

export function addSimulate(program: Command): void {
  const scenarioLines = SCENARIO_IDS.map((id) => `  ${id.padEnd(24)}${SCENARIOS[id].description}`);
  program
    .command('simulate')
    .description("write a synthetic record, with its true beats as .fqrs and .mqrs, and a twin's as .fqrs2")
    .argument('<OUT>', `a name ending in ${WRITTEN_ENDINGS}`)
    .addOption(new Option('--scenario <ID>', 'what happens in it').choices(SCENARIO_IDS).default('normal'))
    .option('--seconds <N>', 'its length', numberWithin(1, MAX_RECORDING_SECONDS), 120)
    .option('--seed <N>', 'another seed is another patient', wholeNumber(0, MAX_SEED), 1)
    .option('--rate <HZ>', 'the sample rate', numberWithin(MIN_ECG_RATE_HZ, MAX_ECG_RATE_HZ), 1000)
    .option('--abdominal-leads <N>', 'how many', wholeNumber(0, MAX_CHANNELS), 4)
    .option('--chest-leads <N>', 'how many', wholeNumber(0, MAX_CHANNELS), 0)
    .addOption(overwriteOption())
    .addHelpText('after', `\nScenarios:\n${scenarioLines.join('\n')}`)
    .action(async (output: string, { rate: rateHz, abdominalLeads: leads, overwrite, ...options }: Options) => {
      const { simulatedRecord } = await import('../../../../src-dsp/simulation/record.ts');
      const { writeRecording } = await import('../../../archive/export/write.ts');
      const record = simulatedRecord({ ...options, rateHz, leads });
      const { files } = await writeAsking(overwrite, (overwrite, signal) =>
        writeRecording(output, record, { overwrite, signal }),
      );
      files.forEach(print);
    });
}
