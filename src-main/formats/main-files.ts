import path from 'node:path';
import { bareExtensionOf, formatNamedBy } from './formats.ts';

const withoutExtension = (file: string): string => file.slice(0, file.length - path.extname(file).length).toLowerCase();

/** `file`'s name begins with that of `main`, less its extension. */
function belongsTo(file: string, main: string): boolean {
  if (formatNamedBy(main)?.sideExtensions?.includes(bareExtensionOf(file))) return true;
  const format = formatNamedBy(file);
  const stem = withoutExtension(main);
  // a01.csv beside a01.edf is a recording of its own; a01.fqrs.txt is not.
  if (format && (!format.isGeneral || withoutExtension(file) === stem)) return false;
  return file[stem.length] === '.';
}

/** Of files given together, those to open: a record's signal and annotation files are read through its main file. */
export function mainFiles(files: readonly string[]): string[] {
  const byStem = new Map<string, string[]>();
  for (const file of files.filter(formatNamedBy)) {
    byStem.set(withoutExtension(file), [...(byStem.get(withoutExtension(file)) ?? []), file]);
  }
  const isPart = (file: string): boolean => {
    for (let end = file.length - path.basename(file).length + 1; end < file.length; end++) {
      if (byStem.get(file.slice(0, end).toLowerCase())?.some((main) => main !== file && belongsTo(file, main)))
        return true;
    }
    return false;
  };
  return [...new Set(files)].filter((file) => !isPart(file));
}
