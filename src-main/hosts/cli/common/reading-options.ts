// What the window's import preview asks, as flags.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CHANNEL_ROLES, type ChannelRole } from '../../../../src-dsp/model/channel.ts';
import type { Choices } from '../../../archive/sessions/import-choices.ts';
import { positiveNumber } from './options.ts';

export interface ReadingFlags {
  rate?: number;
  trueRate?: number;
  role?: Record<string, ChannelRole>;
  unit?: Record<string, string>;
  decimal?: 'point' | 'comma';
  part?: string;
}

/** A value alone is for every ECG lead. */
function splitLabel(text: string): [label: string, value: string] {
  const at = text.lastIndexOf('=');
  return [at < 0 ? '*' : text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function addRole(text: string, earlier: Record<string, ChannelRole> = {}): Record<string, ChannelRole> {
  const [label, value] = splitLabel(text);
  const role = CHANNEL_ROLES.find((known) => known === value.toLowerCase());
  if (role) return { ...earlier, [label]: role };
  throw new InvalidArgumentError(`It must be LABEL=ROLE, and the role one of ${CHANNEL_ROLES.join(', ')}.`);
}

function addUnit(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [label, unit] = splitLabel(text);
  return { ...earlier, [label]: unit };
}

export function addReadingOptions(command: Command): Command {
  return command
    .option('--rate <HZ>', 'the sample rate of a file that does not state one', positiveNumber)
    .addOption(
      new Option('--true-rate <HZ>', 'the sample rate of a file that states a wrong one')
        .argParser(positiveNumber)
        .conflicts('rate'),
    )
    .option('--role <LABEL=ROLE>', `a channel's role: ${CHANNEL_ROLES.join(', ')}; may be repeated`, addRole)
    .option('--unit <[LABEL=]UNIT>', "a channel's unit, or every ECG lead's; may be repeated", addUnit)
    .addOption(new Option('--decimal <MARK>', "a table's decimal mark").choices(['point', 'comma']))
    .option('--part <NAME>', "a workbook's sheet, or a MATLAB file's variables");
}

export function toChoices({ rate, trueRate, role, unit, decimal, part }: ReadingFlags): Choices {
  const decimalMark = decimal && (decimal === 'comma' ? ',' : '.');
  return { rateHz: rate, trueRateHz: trueRate, roles: role, units: unit, decimalMark, part };
}
