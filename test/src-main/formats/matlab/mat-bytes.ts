// Builds MATLAB files, for tests.
import { deflateSync } from 'node:zlib';

const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const element = (type: number, data: Buffer) =>
  Buffer.concat([words(type, data.length), data, Buffer.alloc(type === 15 ? 0 : -data.length & 7)]);
const array = (kind: number, name: string, sizes: number[], ...data: Buffer[]) =>
  element(
    14,
    Buffer.concat([element(6, words(kind, 0)), element(5, words(...sizes)), element(1, Buffer.from(name)), ...data]),
  );

/** `values` go column after column. */
export function matrix(name: string, rows: number, values: number[] | Int16Array) {
  const stored = values instanceof Int16Array ? values : Float64Array.from(values);
  return array(6, name, [rows, values.length / rows], element(stored === values ? 3 : 9, Buffer.from(stored.buffer)));
}

export const text = (name: string, value: string) =>
  array(4, name, [1, value.length], element(4, Buffer.from(value, 'utf16le')));
export const cell = (name: string, ...members: Buffer[]) => array(1, name, [1, members.length], ...members);

export function struct(name: string, fields: Record<string, Buffer>) {
  const names = Buffer.from(
    Object.keys(fields)
      .map((field) => field.padEnd(16, '\0'))
      .join(''),
  );
  return array(2, name, [1, 1], element(5, words(16)), element(1, names), ...Object.values(fields));
}

export const compressed = (variable: Buffer) => element(15, deflateSync(variable));
export const matFile = (...variables: Buffer[]) =>
  Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`), ...variables]);

export const level4File = (rows: number, values: Int16Array) =>
  Buffer.concat([words(30, rows, values.length / rows, 0, 4), Buffer.from('val\0'), Buffer.from(values.buffer)]);
