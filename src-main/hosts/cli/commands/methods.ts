import type { Command } from 'commander';
import { print, printTable } from '../common/output.ts';

const LEADS_NEEDED = {
  any: 'Uses all the ECG leads.',
  one: 'Picks one lead, unless --leads names it.',
  several: 'Needs two leads or more.',
  chest: 'Needs a chest lead.',
};

async function listMethods({ json }: { json?: boolean }): Promise<void> {
  const { describeMethods } = await import('../../../../src-dsp/lab/catalogue.ts');
  const { describeRange } = await import('../../../../src-dsp/methods/definition/parameters.ts');
  const methods = await describeMethods();
  if (json) return print(JSON.stringify(methods));
  for (const { id, title, summary, leads, parameters } of methods) {
    print(`${id}: ${title}\n  ${summary} ${LEADS_NEEDED[leads]}`);
    if (parameters.length)
      printTable(parameters.map((one) => [`  ${one.name}=${one.default}`, one.title, describeRange(one)]));
    print('');
  }
  print('Only the default engine has a signal-quality gate: the others report beats in anything, even noise.');
}

export function addMethods(program: Command): void {
  program
    .command('methods')
    .description('list the methods that analyze and compare can run, with their parameters')
    .option('--json', 'print one line of JSON')
    .action(listMethods);
}
