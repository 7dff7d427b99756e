import { type Command, InvalidArgumentError, Option } from 'commander';

export interface RangeOptions {
  from?: number;
  to?: number;
}

function elapsedTime(text: string): number {
  if (!/^(\d+:){0,2}\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be seconds, M:S or H:M:S.');
  return text.split(':').reduce((seconds, field) => seconds * 60 + Number(field), 0);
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
