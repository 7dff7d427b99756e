// An EDF file put together field by field, with nothing of the product's writer.
const MAIN = {
  version: [8, '0'],
  patient: [80, 'X X X X'],
  recording: [80, 'Startdate 02-MAR-2021 X X X'],
  date: [8, '02.03.21'],
  time: [8, '09.01.17'],
  headerBytes: [8, ''],
  reserved: [44, ''],
  records: [8, '1'],
  seconds: [8, '1'],
  signals: [4, ''],
} as const;
const SIGNAL = {
  label: [16, 'Abdomen_1'],
  transducer: [80, ''],
  unit: [8, 'uV'],
  min: [8, '-3276.8'],
  max: [8, '3276.7'],
  digitalMin: [8, '-32768'],
  digitalMax: [8, '32767'],
  prefilter: [80, ''],
  samples: [8, '2'],
  reserved: [32, ''],
} as const;

type Fields<Layout> = Partial<Record<keyof Layout, string>>;

const encode = (layout: Record<string, readonly [number, string]>, rows: Record<string, string>[]) =>
  Object.entries(layout)
    .flatMap(([name, [width, usual]]) => rows.map((row) => (row[name] ?? usual).padEnd(width)))
    .join('');

export function edfBytes(main: Fields<typeof MAIN>, signals: Fields<typeof SIGNAL>[], ...data: Uint8Array[]) {
  const sizes = { headerBytes: String(256 * (signals.length + 1)), signals: String(signals.length) };
  const header = encode(MAIN, [{ ...sizes, ...main }]) + encode(SIGNAL, signals);
  return Buffer.concat([Buffer.from(header, 'latin1'), ...data]);
}

export const ANNOTATIONS = { label: 'EDF Annotations', samples: '20' };
export const annotationBytes = (text: string) => Buffer.from(text.padEnd(40, '\0'), 'latin1');
