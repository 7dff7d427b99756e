import { InputError } from '../../../src-dsp/model/input-error.ts';
import { decodeText } from './text.ts';

const EXPORT_IT = 'export it as EDF or CSV from the program that made it';

/** Files that people open by mistake, by their first bytes read as Latin-1. */
const BINARY_SIGNATURES: [start: RegExp, advice: string][] = [
  [/^%PDF/, 'a PDF document'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8/, 'a GIF image'],
  [/^PK\p{Cc}\p{Cc}/u, 'a ZIP archive or an Office document (unpack it, or save it as .xlsx or CSV)'],
  [/^\xd0\xcf.\xe0/, 'an old or protected Office document (save it as .xlsx or CSV)'],
  [/^\p{Cc}\x8b\p{Cc}/u, 'a gzip archive (unpack it first)'],
  [/^(Rar!|7z\xbc\xaf)/, 'a RAR or 7z archive (unpack it first)'],
  [/^MATLAB 7\.3/, "a MATLAB 7.3 file (in MATLAB, save it again with the option '-v7')"],
  [/^MATLAB \d/, 'a MATLAB file'],
  [/^\x89HDF/, `an HDF5 file (${EXPORT_IT})`],
  [/^.{128}DICM/s, `a DICOM file (${EXPORT_IT})`],
  [/^.{16}SCPECG/s, `an SCP-ECG file (${EXPORT_IT})`],
  [/^SQLite format/, 'an SQLite database'],
  [/^\x7fELF/, 'a program'],
];
/** These may come in any encoding, after a byte-order mark and empty lines. */
const TEXT_SIGNATURES: [start: RegExp, advice: string][] = [
  [/^<(!doctype html|html)/i, 'a web page (the download may have failed)'],
  [/^<(\?xml|!--|!doctype|[\w:]+(\s+[\w:]+=|>\s*<))/i, `an XML document (${EXPORT_IT})`],
  [/^(\[\s*)?\{\s*"/, 'a JSON document (save its samples as CSV)'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer (fetch the file itself with git lfs pull)'],
];
/** Those that have no sure signature. */
const EXTENSIONS = new Map([
  ['scp', `an SCP-ECG file (${EXPORT_IT})`],
  ['dcm', `a DICOM file (${EXPORT_IT})`],
  ['acq', 'an AcqKnowledge graph (in AcqKnowledge, save it as text with its header)'],
  ['adicht', 'a LabChart document (in LabChart, export it as text with its block header)'],
]);
const SIGNATURE_BYTES = 256;

/** Says what a well-known foreign file is, which helps more than a complaint about its syntax. */
export function refuseForeign(head: Buffer, wanted: string, extension = ''): void {
  const start = head.subarray(0, SIGNATURE_BYTES);
  const text = decodeText(start).replace(/^ï»¿/, '').trimStart();
  const advice =
    BINARY_SIGNATURES.find(([signature]) => signature.test(start.toString('latin1')))?.[1] ??
    TEXT_SIGNATURES.find(([signature]) => signature.test(text))?.[1] ??
    EXTENSIONS.get(extension);
  if (advice) throw new InputError(`this is not ${wanted} but ${advice}`);
}
