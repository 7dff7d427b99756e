import { InputError } from '../../../src-dsp/model/input-error.ts';
import { markCode, NORMAL_BEAT } from '../../../src-dsp/model/mark.ts';
import { parseDecimal, quoted } from '../common/text.ts';
import type { DecodedMarks, TickMark } from './mit.ts';

/**
 * Beats as text: a sample number a line, with a WFDB symbol after it or not, or all on one line. Under a heading
 * that says so, or where they have fractions, the numbers are seconds.
 */
export function decodeList(text: string): DecodedMarks {
  const lines = text.split(/[\r\n]+/).filter((line) => /^[^#%]/.test(line.trim()) && /[^\s,;]/.test(line));
  const heading = /^\W*\p{L}/u.test(lines[0] ?? '') ? (lines.shift() ?? '') : '';
  const hasDecimalCommas = lines.length > 1 && lines.every((line) => /^\s*"?\d+(,\d+)?"?\s*$/.test(line));
  const rows = lines.map((line) => line.match(hasDecimalCommas ? /[\d,]+/g : /[^\s,;"]+/g) ?? []);
  const entries = rows.length === 1 && !markCode(rows[0][1] ?? '') ? rows[0].map((field) => [field]) : rows;
  if (!entries.length) throw new InputError('this is not an annotation file: it lists no sample numbers');

  const marks = entries.map(([time = '', symbol = '']): TickMark => {
    const tick = parseDecimal(time);
    if (!(tick >= 0)) throw new InputError(`this is not an annotation file: ${quoted(time)} is not a sample number`);
    if (parseDecimal(symbol) || symbol === '0') {
      throw new InputError('this is not an annotation file: it has several numbers on a line');
    }
    return { tick, code: markCode(symbol) ?? NORMAL_BEAT };
  });
  if (/(?<![a-z])(ms|millisec\w*)\b/i.test(heading)) return { marks, ticksPerSecond: 1000 };
  const isSeconds = /(?<![a-z])(s|sec\w*)\b/i.test(heading) || marks.some(({ tick }) => !Number.isInteger(tick));
  return { marks, ticksPerSecond: isSeconds ? 1 : undefined };
}
