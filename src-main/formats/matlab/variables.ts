// The container: MATLAB's files of level 5, plain or compressed, and of level 4.
import { promisify } from 'node:util';
import { constants, inflate } from 'node:zlib';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { type InputFile, memoryFile } from '../common/input-file.ts';
import { oneLine } from '../common/text.ts';

type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** Numbers stored column after column. They stay in the file until they are asked for. */
export interface Matrix {
  name: string;
  rows: number;
  columns: number;
  /** How many of its numbers the file holds: fewer than all where it is cut short. */
  heldCount: number;
  isInteger: boolean;
  values(start: number, end: number): Promise<NumberArray>;
}

/** A struct's fields are variables named `struct.field`. */
export interface Variables {
  matrices: Matrix[];
  /** A line for each row of a character array, or for each string in a cell array. */
  texts: Map<string, string[]>;
}

interface Source {
  file: InputFile;
  isBigEndian: boolean;
}

interface Element {
  type: number;
  offset: number;
  size: number;
  next: number;
}

const HEADER_BYTES = 128;
const ARRAY_TYPES = new Map<
  number,
  (new (bytes: ArrayBuffer) => NumberArray | BigInt64Array) & { BYTES_PER_ELEMENT: number }
>([
  [1, Int8Array],
  [2, Uint8Array],
  [3, Int16Array],
  [4, Uint16Array],
  [5, Int32Array],
  [6, Uint32Array],
  [7, Float32Array],
  [9, Float64Array],
  [12, BigInt64Array],
  [13, BigInt64Array],
  [17, Uint16Array],
]);
const FLOAT_TYPES = [7, 9];
/** Level 4's numbers for double, single, int32, int16, uint16 and uint8, as level 5 has them. */
const LEVEL_4_TYPES = [9, 7, 5, 3, 4, 2];
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
const CLASS = { cell: 1, struct: 2, text: 4, firstNumeric: 6, lastNumeric: 15 };
const COMPLEX_FLAG = 0x800;
/** Compressed variables are unpacked into memory. */
const MAX_UNPACKED_BYTES = 2 ** 30;
const MAX_ELEMENTS = 5000;
const MAX_DEPTH = 4;
const MAX_TEXT_BYTES = 1 << 16;

const damaged = (): InputError => new InputError('the MATLAB file is damaged or cut short (truncated)');

function matrixAt(
  { file, isBigEndian }: Source,
  { type, offset, size }: Omit<Element, 'next'>,
  shape: Pick<Matrix, 'name' | 'rows' | 'columns'>,
): Matrix {
  const Kind = ARRAY_TYPES.get(type);
  if (!Kind) throw damaged();
  const width = Kind.BYTES_PER_ELEMENT;
  const heldCount = Math.min(
    shape.rows * shape.columns,
    Math.floor(Math.max(0, Math.min(size, file.size - offset)) / width),
  );
  return {
    ...shape,
    heldCount,
    isInteger: !FLOAT_TYPES.includes(type),
    async values(start, end) {
      const bytes = await file.read(offset + start * width, Math.max(0, Math.min(end, heldCount) - start) * width);
      if (isBigEndian && width > 1) bytes[width === 2 ? 'swap16' : width === 4 ? 'swap32' : 'swap64']();
      const values = new Kind(bytes.buffer as ArrayBuffer);
      return values instanceof BigInt64Array ? Float64Array.from(values, Number) : values;
    },
  };
}

async function wordsAt({ file, isBigEndian }: Source, offset: number, count: number): Promise<number[]> {
  const bytes = await file.read(offset, 4 * count);
  if (bytes.length < 4 * count) throw damaged();
  return [...new Uint32Array((isBigEndian ? bytes.swap32() : bytes).buffer)];
}

async function elementAt(source: Source, at: number): Promise<Element> {
  const [first, size] = await wordsAt(source, at, 2);
  // Up to four bytes of data share the tag, whose first word then holds their count too.
  if (first >>> 16) return { type: first & 0xffff, offset: at + 4, size: Math.min(4, first >>> 16), next: at + 8 };
  return { type: first, offset: at + 8, size, next: at + 8 + (first === COMPRESSED ? size : Math.ceil(size / 8) * 8) };
}

const bytesOf = ({ file }: Source, { offset, size }: Element): Promise<Buffer> =>
  file.read(offset, Math.min(size, MAX_TEXT_BYTES));
const nameIn = (bytes: Buffer): string => oneLine(bytes.toString('latin1').split('\0')[0]).slice(0, 63);

async function linesOf(source: Source, data: Omit<Element, 'next'>, rows: number): Promise<string[]> {
  if (data.size > MAX_TEXT_BYTES || rows > data.size) return [];
  const codes = async (): Promise<NumberArray> =>
    matrixAt(source, data, { name: '', rows: 1, columns: data.size }).values(0, data.size);
  const characters =
    data.type === UTF8
      ? [...(await source.file.read(data.offset, data.size)).toString()]
      : Array.from(await codes(), (code) => String.fromCharCode(code));
  const lines = new Array<string>(rows).fill('');
  characters.forEach((character, i) => (lines[i % rows] += character));
  return lines.map(oneLine);
}

class Level5Reader {
  readonly variables: Variables = { matrices: [], texts: new Map() };
  #elementsLeft = MAX_ELEMENTS;
  #bytesLeft = MAX_UNPACKED_BYTES;

  async readFile(source: Source): Promise<void> {
    for (let at = HEADER_BYTES; at + 8 <= source.file.size;) {
      const element = await elementAt(source, at);
      const inner = element.type === COMPRESSED ? await this.#unpack(source, element) : undefined;
      await (inner ? this.#readArray(inner, await elementAt(inner, 0)) : this.#readArray(source, element));
      at = element.next;
    }
  }

  async #unpack({ file, isBigEndian }: Source, { offset, size }: Element): Promise<Source> {
    const tooLarge = new InputError(
      "its variables unpack to over 1 GiB; in MATLAB, save it again with the option '-v6'",
    );
    if (Math.min(size, file.size - offset) >= this.#bytesLeft) throw tooLarge;
    const packed = await file.read(offset, size);
    // The first bytes state the size, so that too much is refused before it is unpacked.
    const unpack = (bytes: Buffer, maxOutputLength: number): Promise<Buffer> =>
      promisify(inflate)(bytes, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 20 }).catch(
        () => Promise.reject(damaged()),
      );
    const start = memoryFile(file.path, await unpack(packed.subarray(0, 1024), MAX_UNPACKED_BYTES));
    const { next: stated } = await elementAt({ file: start, isBigEndian }, 0);
    if ((this.#bytesLeft -= stated) < 0) throw tooLarge;
    return { file: memoryFile(file.path, await unpack(packed, stated)), isBigEndian };
  }

  async #readArray(source: Source, array: Element, givenName?: string, depth = 0): Promise<void> {
    if (--this.#elementsLeft < 0)
      throw new InputError(`it holds over ${MAX_ELEMENTS} variables; save only the signals and their rate`);
    if (array.type !== MATRIX || !array.size || depth > MAX_DEPTH) return;
    const flagsElement = await elementAt(source, array.offset);
    const [flags] = await wordsAt(source, flagsElement.offset, 1);
    const kind = flags & 0xff;
    if (kind > CLASS.lastNumeric || flags & COMPLEX_FLAG) return;
    const sizesElement = await elementAt(source, flagsElement.next);
    const sizes = await wordsAt(source, sizesElement.offset, Math.min(32, sizesElement.size >>> 2));
    const nameElement = await elementAt(source, sizesElement.next);
    const name = givenName ?? nameIn(await bytesOf(source, nameElement));
    const count = sizes.reduce((product, size) => product * size, 1);
    // An array without a name holds MATLAB's own objects.
    if (!count || !name) return;
    const [rows, columns = 1, ...more] = sizes.length > 2 ? sizes.filter((size) => size > 1) : sizes;
    const data = await elementAt(source, nameElement.next);
    const { matrices, texts } = this.variables;

    if (kind === CLASS.text) texts.set(name, [...(texts.get(name) ?? []), ...(await linesOf(source, data, sizes[0]))]);
    else if (kind >= CLASS.firstNumeric && !more.length)
      matrices.push(matrixAt(source, data, { name, rows: rows ?? 1, columns }));
    else if (kind === CLASS.cell)
      await this.#readMembers(source, nameElement.next, Array(Math.min(count, MAX_ELEMENTS / 10)).fill(name), depth);
    else if (kind === CLASS.struct) {
      const [nameBytes] = await wordsAt(source, data.offset, 1);
      const namesElement = await elementAt(source, data.next);
      const names = await bytesOf(source, namesElement);
      const fields = Array.from(
        { length: nameBytes ? names.length / nameBytes : 0 },
        (_, f) => `${name}.${nameIn(names.subarray(f * nameBytes, (f + 1) * nameBytes))}`,
      );
      const members = Array.from(
        { length: Math.min(count * fields.length, MAX_ELEMENTS / 10) },
        (_, m) => fields[m % fields.length],
      );
      await this.#readMembers(source, namesElement.next, members, depth);
    }
  }

  async #readMembers(source: Source, first: number, names: string[], depth: number): Promise<void> {
    let at = first;
    for (const name of names) {
      const member = await elementAt(source, at);
      await this.#readArray(source, member, name, depth + 1);
      at = member.next;
    }
  }
}

const LEVEL_4_HEADER_BYTES = 20;

/** Level 4 has no signature: a file begins with its first matrix's type, size and name. */
function isLevel4Header([type, , , imaginary, nameBytes]: number[]): boolean {
  return type < 60 && type % 10 <= 1 && imaginary <= 1 && nameBytes > 1 && nameBytes <= 64;
}

async function readLevel4(file: InputFile): Promise<Variables> {
  const source = { file, isBigEndian: false };
  const variables: Variables = { matrices: [], texts: new Map() };
  for (let at = 0, seen = 0; at + LEVEL_4_HEADER_BYTES <= file.size && seen < MAX_ELEMENTS; seen++) {
    const header = await wordsAt(source, at, 5);
    if (!isLevel4Header(header)) break;
    const [kind, rows, columns, imaginary, nameBytes] = header;
    const name = nameIn(await file.read(at + LEVEL_4_HEADER_BYTES, nameBytes));
    const type = LEVEL_4_TYPES[Math.floor(kind / 10)];
    const size = rows * columns * (ARRAY_TYPES.get(type)?.BYTES_PER_ELEMENT ?? 0);
    const data = { type, offset: at + LEVEL_4_HEADER_BYTES + nameBytes, size };
    if (kind % 10) variables.texts.set(name, await linesOf(source, data, rows));
    else if (!imaginary && size) variables.matrices.push(matrixAt(source, data, { name, rows, columns }));
    at = data.offset + size * (1 + imaginary);
  }
  return variables;
}

/** The header ends with the version and the letters MI, in the file's byte order. */
const isLevel5 = (head: Buffer): boolean => ['0001494d', '01004d49'].includes(head.toString('hex', 124, HEADER_BYTES));

export function looksLikeMatlab(head: Buffer, extension: string): boolean {
  if (isLevel5(head)) return true;
  const hasHeader = extension === 'mat' && head.length >= LEVEL_4_HEADER_BYTES;
  return hasHeader && isLevel4Header([0, 4, 8, 12, 16].map((at) => head.readUInt32LE(at)));
}

export async function readVariables(file: InputFile): Promise<Variables> {
  const head = await file.read(0, HEADER_BYTES);
  if (!isLevel5(head)) return readLevel4(file);
  const reader = new Level5Reader();
  await reader.readFile({ file, isBigEndian: head.toString('latin1', 126) === 'MI' });
  return reader.variables;
}
