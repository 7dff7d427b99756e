export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte-order mark, or by the zero bytes that Latin letters have in UTF-16. */
export function sniffEncoding(head: Uint8Array): { encoding: Encoding; markBytes: number } {
  const [a, b, c, d] = head;
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: 'utf-8', markBytes: 3 };
  if (a === 0xff && b === 0xfe) return { encoding: 'utf-16le', markBytes: 2 };
  if (a === 0xfe && b === 0xff) return { encoding: 'utf-16be', markBytes: 2 };
  if (a && b === 0 && c && d === 0) return { encoding: 'utf-16le', markBytes: 0 };
  if (a === 0 && b && c === 0 && d) return { encoding: 'utf-16be', markBytes: 0 };
  return { encoding: 'utf-8', markBytes: 0 };
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
const windows1252 = new TextDecoder('windows-1252');

/** UTF-8 where the bytes allow it, else the Western code page, in which any byte is a character. */
export function decodeBytes(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return windows1252.decode(bytes);
  }
}

/** A whole text file, in whichever encoding it was saved. */
export function decodeText(bytes: Uint8Array): string {
  const { encoding } = sniffEncoding(bytes);
  return encoding === 'utf-8' ? decodeBytes(bytes) : new TextDecoder(encoding).decode(bytes);
}

/** Text may have a few stray control characters; sample data and compressed files have many. */
const MAX_CONTROL_SHARE = 0.02;

export function isText(head: Uint8Array): boolean {
  const text = decodeText(head).replace(/(?<=\n)\0+$/, '');
  const controls = text.match(/[^\P{Cc}\t\r\n\u0080-\u009f]/gu)?.length ?? 0;
  return controls <= text.length * MAX_CONTROL_SHARE;
}

/** Text that cannot break out of its line or field. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\s]+/gu, ' ').trim();
}

const MAX_QUOTED_LENGTH = 40;

/** Part of a file, fit to show in a one-line message. */
export function quoted(text: string): string {
  const line = oneLine(text);
  return `"${line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH)}…` : line}"`;
}

/** A decimal number with a point or a comma; NaN for anything else, the empty string included. */
export function parseDecimal(text: string): number {
  const value = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function describeSeconds(seconds: number): string {
  return seconds < 7200 ? `${Number(seconds.toFixed(3))} s` : `${Number((seconds / 3600).toPrecision(4))} hours`;
}
