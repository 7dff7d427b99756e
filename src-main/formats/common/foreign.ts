import { InputError } from '../../../src-dsp/model/input-error.ts';

/** Files that people open by mistake, by their first bytes read as Latin-1. */
const SIGNATURES: [start: string, advice: string][] = [
  ['%PDF', 'a PDF document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF8', 'a GIF image'],
  ['PK\x03\x04', 'a ZIP archive or an Office document (unpack it, or save it as CSV)'],
  ['\xd0\xcf\x11\xe0', 'an Office document (save it as CSV)'],
  ['\x1f\x8b\x08', 'a gzip archive (unpack it first)'],
  ['MATLAB', 'a MATLAB file with no WFDB header beside it'],
  ['SQLite format', 'an SQLite database'],
  ['\x7fELF', 'a program'],
  ['<!DOCTYPE', 'a web page (the download may have failed)'],
  ['<!doctype', 'a web page (the download may have failed)'],
  ['<html', 'a web page (the download may have failed)'],
  ['<?xml', 'an XML document'],
  ['version https://git-lfs', 'a Git LFS pointer (fetch the file itself with git lfs pull)'],
];

/** Says what a well-known foreign file is, which helps more than a complaint about its syntax. */
export function refuseForeign(head: Buffer, wanted: string): void {
  const start = head.toString('latin1', 0, 32);
  const found = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (found) throw new InputError(`this is not ${wanted} but ${found[1]}`);
}
