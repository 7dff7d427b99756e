import type { Format } from './common/format.ts';
import { extensionOf } from './common/input-file.ts';
import { EDF } from './edf/read.ts';
import { FHRMA } from './fhrma.ts';
import { MATLAB } from './matlab/read.ts';
import { TEXT_TABLE } from './table/text-table.ts';
import { WAV } from './wav.ts';
import { WFDB } from './wfdb/read.ts';
import { WORKBOOK } from './workbook.ts';

/** Every format that is read, in the order tried. The dialogs, the messages and the search of folders follow it. */
export const FORMATS: readonly Format[] = [EDF, WFDB, WAV, MATLAB, FHRMA, WORKBOOK, TEXT_TABLE];

export const RECORDING_EXTENSIONS = FORMATS.flatMap(({ extensions }) => extensions);
export const KNOWN_EXTENSIONS = [
  ...RECORDING_EXTENSIONS,
  ...FORMATS.flatMap(({ sideExtensions = [] }) => sideExtensions),
];

export const bareExtensionOf = (filePath: string): string => extensionOf(filePath).slice(1);

/** The format that a file's name claims. */
export function formatNamedBy(filePath: string): Format | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(bareExtensionOf(filePath)));
}
