import type { Command } from 'commander';
import { dataOption, positiveNumber } from '../common/options.ts';
import { print } from '../common/output.ts';
import { withExistingServices } from '../common/with-services.ts';

export function addCorrectRate(program: Command): void {
  program
    .command('correct-rate')
    .description("copy a session at its true sample rate, and print the copy's id")
    .argument('<ID>', 'a session, as "pinard sessions" lists it')
    .argument('<HZ>', "the ECG's true rate; the other channels change in proportion", positiveNumber)
    .addOption(dataOption())
    .action((id: string, rateHz: number, { data }: { data?: string }) =>
      withExistingServices(data, async (services) => {
        const { correctRate } = await import('../../../archive/sessions/correct-rate.ts');
        const copyId = await correctRate(services, id, rateHz);
        await services.analyst.finished(copyId);
        print(copyId);
      }),
    );
}
