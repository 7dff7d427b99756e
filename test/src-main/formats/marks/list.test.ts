import { expect, test } from 'vitest';
import type { Heart } from '../../../../src-dsp/model/detection.ts';
import { beatSeconds } from '../../../../src-dsp/model/mark.ts';
import { decodeMarkFile, inSeconds } from '../../../../src-main/formats/marks/read.ts';
import { rows, sample, saved } from '../files.ts';

/** In milliseconds, which at 1000 Hz are samples too. */
const BEATS = Array.from({ length: 40 }, (_, i) => 500 + 435 * i + Math.round(sample(i) / 10));
const list = (row: (ms: number, i: number) => string | number) => rows(BEATS.length, (i) => row(BEATS[i], i));
const s = (ms: number) => (ms / 1000).toFixed(3);
const rr = (i: number) => BEATS[i] - (BEATS[i - 1] ?? 60);
const clock = (ms: number) => `0:${s(ms).padStart(6, '0')}`;
const mask = (row: (isBeat: boolean, i: number) => string | number) => rows(18_000, (i) => row(BEATS.includes(i), i));

async function beatsOf(text: string | Uint8Array, heart?: Heart) {
  const marks = inSeconds(await decodeMarkFile(saved({ 'a.txt': text }), heart), 1000);
  return beatSeconds(marks).map((seconds) => Math.floor(seconds * 1000 + 1e-6));
}

test.each([
  ['an unnamed index', `,sample\n${list((ms, i) => `${i},${ms}`)}`],
  ['an index and no name', `,0\n${list((ms, i) => `${i},${ms}`)}`],
  ['an index and no heading', list((ms, i) => `${i + 1},${ms}`)],
  ["R's index", `"","x"\n${list((ms, i) => `"${i + 1}",${s(ms)}`)}`],
  ['numbered beats', `beat;time (s)\n${list((ms, i) => `${i + 1};${s(ms)}`)}`],
  ['half samples', `sample\n${list((ms, i) => (i === 7 ? ms + 0.5 : ms))}`],
  ['half samples with no heading', list((ms) => ms + 0.25)],
  ['a unit in each cell', list((ms) => `${s(ms)} s`)],
  ['milliseconds in each cell', list((ms) => `${ms}ms`)],
  ['other waves', `onset,description\n${list((ms) => `${s(ms - 100)},p-wave\n${s(ms)},qrs\n${s(ms + 150)},T wave`)}`],
  ['words that are not known', list((ms, i) => `${s(ms - 100)},onde P\n${s(ms)},${i % 9 ? 'QRS' : 'PVC'}`)],
  ['waves by letter', list((ms) => `${ms - 100} P\n${ms - 20} Q\n${ms} R\n${ms + 20} S`)],
  ["waves in WFDB's symbols", list((ms) => `${ms - 20} (\n${ms} N\n${ms + 20} )\n${ms + 150} t`)],
  ['a column for each wave', `P_peak,R_peak,T_peak\n${list((ms) => `${ms - 100},${ms},${ms + 150}`)}`],
  [
    'rdann -v',
    `      Time   Sample #  Type  Sub Chan  Num\tAux\n${list((ms) => `    ${clock(ms)}   ${ms}     N    0    0    0`)}`,
  ],
  [
    'rdann with a note first',
    `    0:00.018       18     +    0    0    0\t(N\n${list((ms) => `    ${clock(ms)}   ${ms}     N    0    0    0`)}`,
  ],
  ['rdann with the time of day', list((ms) => `[10:0${clock(ms)} 01/03/2024]   ${ms}     N    0    0    0`)],
  [
    'rdann -x',
    `  Seconds   Minutes     Hours  Type  Sub Chan  Num\tAux\n${list((ms) => `  ${s(ms)}  ${(ms / 6e4).toFixed(5)} ${(ms / 3.6e6).toFixed(7)}   N    0    0    0`)}`,
  ],
  ['a flag', list((ms) => `${ms}\t1`)],
  ['a flag after a comma', list((ms, i) => `${ms},${i % 9 ? 1 : 0}`)],
  ['an amplitude', `time,amplitude\n${list((ms, i) => `${s(ms)},${sample(i)}`)}`],
  ['a time and an interval', list((ms, i) => `${s(ms)} ${s(rr(i))}`)],
  ['an interval and a time', `RR (ms),time (ms)\n${list((ms, i) => `${i ? rr(i) : ''},${ms}`)}`],
  ['seconds and samples', `time (s),sample,symbol\n${list((ms) => `${s(ms)},${ms},N`)}`],
  ['a mask', `ECG_R_Peaks\n${mask(Number)}`],
  ['a mask of truths', mask((isBeat) => (isBeat ? 'True' : 'False'))],
  [
    'a mask among others',
    `time (s),ECG,ECG_R_Peaks,ECG_T_Peaks\n${mask((isBeat, i) => `${s(i)},${sample(i)},${Number(isBeat)},${Number(i % 435 === 9)}`)}`,
  ],
  ['dates of 1970', `onset,duration,description\n${list((ms) => `1970-01-01 00:0${clock(ms)},0.0,QRS`)}`],
  ['lengths of time', `onset,type\n${list((ms) => `0 days 00:0${clock(ms)},N`)}`],
  ['a heading in a comment', `# MNE-Annotations\n# onset, duration, description\n${list((ms) => `${s(ms)},0.0,beat`)}`],
  ['labels from a sound editor', list((ms) => `${s(ms)}\t${s(ms)}\tR`)],
  ['semicolons and decimal commas', `time (s);symbol\r\n${list((ms) => `${s(ms).replace('.', ',')};N\r`)}`],
  ['decimal commas alone', list((ms) => s(ms).replace('.', ','))],
  ['a title', `Fetal beats of visit 2\n\ntime (s)\n${list(s)}`],
  ['the type first', `symbol,time (s)\n${list((ms) => `N,${s(ms)}`)}`],
  ['more words than numbers', list((ms) => `a01,fetal,N,${ms}`)],
  ['a symbol on some lines', list((ms, i) => (i % 3 ? ms : `${ms} V`))],
  ['a printed list', `[${BEATS.join(', ')}]`],
  ['a printed array', `[ ${BEATS.slice(0, 20).join('  ')}\n  ${BEATS.slice(20).join('  ')}]`],
  ['UTF-16', Buffer.from(`\ufefftime (ms)\ttype\r\n${list((ms) => `${ms}\tN\r`)}`, 'utf16le')],
])('%s', async (_, text) => {
  expect(await beatsOf(text)).toEqual(BEATS);
});

test.each([
  [list((_, i) => rr(i)), /intervals between beats/],
  [`RR (s)\n${list((_, i) => s(rr(i)))}`, /intervals between beats/],
  [`,rr\n${list((_, i) => `${i},${rr(i)}`)}`, /intervals between beats/],
  [list((_, i) => 400 + i), /intervals between beats/],
  [list((_, i) => i), /only count its rows/],
  [`onset,type\nabout 0.1,N\n${list((ms) => `${s(ms)},N`)}`, /"about 0.1" is not a time/],
  [list(() => 430), /intervals between beats/],
  [`time,ecg\n${rows(300, (i) => `${i / 250},${sample(i)}`)}`, /no column of them rises/],
  [rows(300, (i) => Math.abs(sample(i))), /up and down/],
  [list((ms) => `2024-03-01 10:0${clock(ms)},QRS`), /time of day/],
  [list((ms) => `${ms},${ms + 200}`), /could each give the beats/],
  [`${list((ms) => ms)}soon\n`, /"soon" is not a time/],
])('list %# is refused with its cause', async (text, cause) => {
  await expect(beatsOf(text)).rejects.toThrow(cause);
});

test.each([
  `maternal,fetal\n${list((ms) => `${2 * ms},${ms}`)}`,
  `time (s),heart,type\n${list((ms) => `${s(ms)},fetal,N\n${s(ms + 99)},maternal,N`)}`,
])('list %# of both hearts needs to be told whose', async (text) => {
  await expect(beatsOf(text)).rejects.toThrow(/both hearts/);
  expect(await beatsOf(text, 'fetal')).toEqual(BEATS);
});

test('whole times with no unit are a guess', async () => {
  const { guesses } = await decodeMarkFile(saved({ 'a.txt': `time\n${list((ms) => ms)}` }));
  expect(guesses).toEqual([expect.stringMatching(/took them for sample numbers/)]);
});
