import path from 'node:path';

const SELF_DESCRIBING = /\.(hea|edf|bdf)$/i;
const SIGNAL_FILE = /\.(dat|mat)$/i;
const TABLE = /\.(csv|tsv|txt|wav)$/i;

const stemOf = (file: string): string => file.slice(0, file.length - path.extname(file).length).toLowerCase();

function belongsTo(file: string, main: string): boolean {
  if (SELF_DESCRIBING.test(file)) return false;
  if (SIGNAL_FILE.test(file) && /\.hea$/i.test(main) && stemOf(file).startsWith(stemOf(main))) return true;
  // a01.csv beside a01.edf is a recording of its own; a01.fqrs.txt is not.
  if (TABLE.test(file) && stemOf(file) === stemOf(main)) return false;
  const isRecording = SELF_DESCRIBING.test(main) || TABLE.test(main);
  return isRecording && file.toLowerCase().startsWith(`${stemOf(main)}.`);
}

/** Of files given together, those to open: a record's signal and annotation files are read through its main file. */
export function mainFiles(files: readonly string[]): string[] {
  return [...new Set(files)].filter((file) => !files.some((other) => other !== file && belongsTo(file, other)));
}
