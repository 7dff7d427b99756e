/** The formats that a recording can be written in, by extension. `id` is the value of `export --format`. */
export const WRITTEN_FORMATS = {
  hea: { id: 'wfdb', label: 'WFDB', hint: 'PhysioNet’s format. Keeps every bit.' },
  edf: { id: 'edf', label: 'EDF+', hint: 'For most viewers. Samples of more than 16 bits are rounded.' },
  bdf: { id: 'bdf', label: 'BDF+', hint: 'As EDF+, with 24 bits.' },
  csv: { id: 'csv', label: 'CSV', hint: 'A table of times and physical values. Large.' },
} as const;

export type WrittenExtension = keyof typeof WRITTEN_FORMATS;

export const WRITTEN_EXTENSIONS = Object.keys(WRITTEN_FORMATS) as WrittenExtension[];

const endings = WRITTEN_EXTENSIONS.map((extension) => (extension === 'hea' ? '.hea (WFDB)' : `.${extension}`));

/** As in ".hea (WFDB), .edf or .csv". */
export const WRITTEN_ENDINGS = `${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}`;
