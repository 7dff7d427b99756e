import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseElapsed } from '../../../../src-dsp/wording/elapsed.ts';

export interface RangeOptions {
  from?: number;
  to?: number;
}

function elapsedTime(text: string): number {
  const seconds = parseElapsed(text);
  if (seconds === undefined) throw new InvalidArgumentError('It must be seconds, M:S or H:M:S.');
  return seconds;
}

export function addRangeOptions(command: Command): Command {
  return command
    .addOption(new Option('--from <TIME>', 'start here: seconds, M:S or H:M:S').argParser(elapsedTime))
    .addOption(new Option('--to <TIME>', 'end here').argParser(elapsedTime))
    .hook('preAction', () => {
      const { from = 0, to = Infinity } = command.opts<RangeOptions>();
      if (to <= from) command.error('error: --to must be later than --from');
    });
}
