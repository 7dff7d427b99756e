// Tables as recorders, terminals and spreadsheets write them.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyzeRecording } from '../../../../src-dsp/analysis/analyze-recording.ts';
import { median } from '../../../../src-dsp/signal/statistics.ts';
import type { Choices } from '../../../../src-main/formats/common/choices.ts';
import { RateNeededError } from '../../../../src-main/formats/common/rate-needed.ts';
import { refuseTossUps } from '../../../../src-main/formats/open-recording.ts';
import { described, opened, rows, sample, samples, valuesOf } from '../files.ts';

const N = 600;
const table = (text: string, choices?: Choices) => opened({ 'a.txt': text }, choices);
const [a, b] = [(i: number) => sample(i), (i: number) => sample(i, 1)];
const clock = (ms: number) => new Date(36_000_000 + ms).toISOString().slice(11, -1);
const body = (row: (i: number) => string | number) => rows(N, row);
const timed = (delimiter: string) => body((i) => [i / 250, a(i), b(i)].join(delimiter));
const plain = (delimiter: string) => body((i) => [a(i), b(i)].join(delimiter));
const ABD = 'Abd 1:abdominal:mV Abd 2:abdominal:mV';
const UNNAMED = 'ch1:abdominal: ch2:abdominal:';
const LABCHART =
  'Interval=\t0.004 s\nExcelDateTime=\t4.5e+04\t01/03/2024 10:00:00\nDateFormat=\t\nChannelTitle=\tAbd 1\tAbd 2\n';
const RANGE = 'Range=\t2.000 mV\t2.000 mV\n';
const BIOPAC = 'visit.acq\n4 msec/sample\n2 channels\nAbd 1\nmV\nAbd 2\nmV\n';

describe('two leads at 250 Hz', () => {
  test.each([
    ['LabChart', LABCHART + RANGE + timed('\t'), ABD],
    ['LabChart with no time', LABCHART + RANGE + plain('\t'), ABD],
    [
      'LabChart with converted units',
      `${LABCHART}Range=\t2.000 mV\t10.0 V\nUnitName=\t*\tmV\nTopValue=\t*\t5\n${timed('\t')}`,
      ABD,
    ],
    ['LabChart in German', (LABCHART + RANGE + timed('\t')).replaceAll('.', ','), ABD],
    ['LabChart with the interval in ms', LABCHART.replace('0.004 s', '4 ms') + RANGE + timed('\t'), ABD],
    ['LabChart with dates', LABCHART + RANGE + body((i) => `14/03/2024\t${clock(4 * i)}\t${a(i)}\t${b(i)}`), ABD],
    ['AcqKnowledge', `${BIOPAC}CH1\tCH2\t\n${N}\t${N}\t\n${body((i) => `${a(i)}\t${b(i)}\t`)}`, ABD],
    [
      'AcqKnowledge with minutes',
      `${BIOPAC}min\tCH1\tCH2\t\n\t${N}\t${N}\t\n${body((i) => `${(i / 15_000).toPrecision(6)}\t${a(i)}\t${b(i)}\t`)}`,
      ABD,
    ],
    [
      'AcqKnowledge with commas',
      `${BIOPAC}milliSec,CH1,CH2,\n,${N} samples,${N} samples,\n${body((i) => `${4 * i},${a(i)},${b(i)},`)}`,
      ABD,
    ],
    [
      'keys and values',
      `Name,\nVersion,1.90\nSample Rate,250 hertz\n\nChannels,Abd 1,Abd 2\nUnits,mV,mV\n\n${plain(',')}`,
      ABD,
    ],
    ['a rate just above the numbers', `# Labels: Abd 1, Abd 2\n# Units: mV, mV\nfs,250\n${plain(',')}`, ABD],
    ['a rate in kHz', `Sampling frequency (kHz): 0.25\nAbd 1 [mV];Abd 2 [mV]\n${plain(';')}`, ABD],
    [
      'a heading that begins like a key',
      `label,time (s),Abd 1 (mV),Abd 2 (mV)\n${body((i) => `x,${i / 250},${a(i)},${b(i)}`)}`,
      ABD,
    ],
    [
      'rdsamp -pS',
      `'sample interval','Abd 1','Abd 2'\n'0.004 sec','mV','mV'\n${body((i) => `${i},${a(i)},${b(i)}`)}`,
      ABD,
    ],
    [
      'rdsamp -pS -v',
      `sample interval\tAbd 1\tAbd 2\n(0.004 sec)\t(mV)\t(mV)\n${body((i) => `  ${i}\t  ${a(i)}\t  ${b(i)}`)}`,
      ABD,
    ],
    ['a unit in each cell', `t;Abd 1;Abd 2\n${body((i) => `${4 * i} ms;${a(i)} mV;${b(i)} mV`)}`, ABD],
    [
      'a time on some rows',
      `time (ms),Abd 1 (mV),Abd 2 (mV)\n${body((i) => `${i % 73 === 5 ? 4 * i : ''},${a(i)},${b(i)}`)}`,
      ABD,
    ],
    [
      'a heading that comes again',
      `fs=250\n${body((i) => `${i % 200 ? '' : 'Abd 1 (mV),Abd 2 (mV)\n'}${a(i)},${b(i)}`)}`,
      ABD,
    ],
    ['AcqKnowledge with no row of lengths', `${BIOPAC}CH1\tCH2\n${plain('\t')}`, ABD],
    ['units after a comma or a word', `time (s),"Abd 1, mV",Abd 2 in mV\n${timed(',')}`, ABD],
    ['a footer', `fs=250\n${plain(',')}End of file\nSaved by the ward\n`, UNNAMED],
    [
      'rows for channels',
      `time (s),${Array.from({ length: N }, (_, i) => i / 250)}\nAbd 1 (mV),${samples(N)}\nAbd 2 (mV),${samples(N, 1)}\n`,
      ABD,
    ],
    ['printed lists', `fs = 250\n[${samples(N).join(', ')}]\n[${samples(N, 1).join(', ')}]\n`, UNNAMED],
    [
      'a row of zeros first',
      `%Sample Rate = 250 Hz\n0.0,0.0,0.0\n${body((i) => `${a(i)}, ${b(i)}, ${clock(4 * i)}`)}`,
      UNNAMED,
    ],
    [
      'a row of zeros under the heading',
      `ch1,ch2,Timestamp\n0,0,0\n${body((i) => `${a(i)},${b(i)},${1_700_000_000_000 + 4 * i}`)}`,
      UNNAMED,
    ],
  ])('%s', async (_, text, channels) => {
    const recording = await table(text);
    expect([described(recording), recording.channels[0].rateHz]).toEqual([channels, 250]);
    expect(await valuesOf(recording)).toEqual([samples(N), samples(N, 1)]);
    expect(recording.guesses.filter(({ about }) => about === 'rate')).toEqual([]);
  });

  test.each([
    ['a serial monitor', body((i) => `${clock(33 * Math.floor(i / 8))} -> ${a(i)},${b(i)}`), UNNAMED],
    [
      'a serial monitor with boot text',
      `${clock(0)} -> Ready in 2 s\n${clock(0)} -> I II\n${body((i) => `${clock(i)} -> ${a(i)} ${b(i)}`)}`,
      'I:abdominal: II:abdominal:',
    ],
    ['a terminal that brackets its stamps', body((i) => `[${clock(i)}] ${a(i)},${b(i)}`), UNNAMED],
    ['label:value', body((i) => `I:${a(i)} II:${b(i)}`), 'I:abdominal: II:abdominal:'],
    [
      'label: value, with stamps',
      body((i) => `${clock(i)} > Lead I: ${a(i)}, Lead II: ${b(i)}`),
      'Lead I:abdominal: Lead II:abdominal:',
    ],
    ['label=value with units', body((i) => `ecg1=${a(i)}uV\tecg2=${b(i)}uV`), 'ecg1:abdominal:uV ecg2:abdominal:uV'],
    [
      'a short column of beats',
      `ch1,ch2,beats\n${body((i) => `${a(i)},${b(i)}${i < 9 ? `,${0.8 * (i + 1)}` : ''}`)}`,
      UNNAMED,
    ],
    [
      'the same with empty cells, first',
      `beats;ch1;ch2\n${body((i) => `${i < 9 ? 200 * (i + 1) : ''};${a(i)};${b(i)}`)}`,
      UNNAMED,
    ],
  ])('%s, with the rate given', async (_, text, channels) => {
    const recording = await table(text, { rateHz: 250 });
    expect(described(recording)).toBe(channels);
    expect(await valuesOf(recording)).toEqual([samples(N), samples(N, 1)]);
  });
});

describe('one lead', () => {
  const commas = (digits: number) => (i: number) => (a(i) / 10 ** digits).toFixed(digits).replace('.', ',');
  test.each([
    ['decimal commas', `ECG (uV)\n${body(commas(2))}`, 100],
    ['decimal commas with no heading', body(commas(1)), 10],
    ['decimal commas, and whole numbers bare', `ECG\n${body((i) => String(a(i) / 10).replace('.', ','))}`, 10],
    ['a row', samples(N, 0, 100).join(' '), 100],
    ['a row with decimal commas', samples(N, 0, 100).join(';').replaceAll('.', ','), 100],
    [
      'a watch',
      `Name,\nDevice,"Watch6,1"\nSoftware Version,1.90\n\nLead,Lead I\nUnit,µV\n\n${body((i) => a(i).toFixed(3))}`,
      1,
    ],
    ['a watch in German', `Softwareversion,1.90\nMessrate,250 Hertz\n\nEinheit,µV\n\n${body((i) => `${a(i)},000`)}`, 1],
  ])('%s', async (_, text, scale) => {
    expect(await valuesOf(await table(text, { rateHz: 250 }))).toEqual([samples(N, 0, scale)]);
  });

  test('a watch names its lead, unit and rate', async () => {
    const recording = await table(`Sample Rate,512 hertz\n\n\nLead,Lead I\nUnit,µV\n\n${body(a)}`);
    expect([described(recording), recording.channels[0].rateHz, recording.warnings]).toEqual([
      'Lead I:abdominal:uV',
      512,
      [],
    ]);
  });

  test('commas that could be either are a guess, which can be corrected', async () => {
    const text = body((i) => `${500 + a(i)},${(b(i) + 100) % 10}`);
    expect((await table(text, { rateHz: 250 })).guesses).toContainEqual(expect.objectContaining({ about: 'decimal' }));
    expect((await table(text, { rateHz: 250, decimalMark: '.' })).channels).toHaveLength(2);
    const titled = await table(`Two leads\n${body((i) => `${500 + a(i)},${500 + b(i)}`)}`, { rateHz: 250 });
    expect(titled.channels).toHaveLength(2);
  });
});

describe('a row that cannot be read is a gap of one sample', () => {
  const holed = (lead: number, isLost: (i: number) => boolean) =>
    samples(N, lead).map((value, i) => (isLost(i) ? null : value));

  test.each([
    ['!', 100, 200],
    ['!', 0, 450],
    ['!', 550, N],
    ['Leads off', 100, 300],
    ['Leads off', 500, N],
    ['#DIV/0!', 0, 50],
    ['#ЗНАЧ!', 100, 300],
  ])('%s from row %d to %d', async (word, from, to) => {
    const isLost = (i: number) => i >= from && i < to;
    for (const [delimiter, leads] of [
      ['', [0]],
      [',', [0, 1]],
    ] as const) {
      const text = body((i) => (isLost(i) ? word : leads.map((lead) => sample(i, lead)).join(delimiter)));
      const recording = await table(text, { rateHz: 250 });
      expect(await valuesOf(recording)).toEqual(leads.map((lead) => holed(lead, isLost)));
      expect(recording.warnings[0]).toMatch(`line ${from + 1} `);
    }
  });

  test.each(['#NV', '#N/A', '#WERT!', '#NAME?', '#¡VALOR!', '#####'])(
    '%s costs its own column alone',
    async (error) => {
      const isLost = (i: number) => i % 4 === 1;
      const recording = await table(`AECG1;AECG2\n${body((i) => `${isLost(i) ? error : a(i)};${b(i)}`)}`, {
        rateHz: 250,
      });
      expect(await valuesOf(recording)).toEqual([holed(0, isLost), samples(N, 1)]);
    },
  );

  test('a lead that is off for the first minutes keeps its time', async () => {
    const recording = await table(
      rows(9000, (i) => (i < 8000 ? '!' : a(i))),
      { rateHz: 250 },
    );
    expect((await valuesOf(recording))[0]).toEqual(samples(9000).map((value, i) => (i < 8000 ? null : value)));
  });

  test('rows may leave off their last cells, even all of them', async () => {
    const sparse = await table(
      `ecg,time (s)\n${body((i) => (i % 50 ? a(i) / 4 : `${a(i) / 4},${(i / 250).toFixed(3)}`))}`,
    );
    expect([await valuesOf(sparse), sparse.channels[0].rateHz]).toEqual([[samples(N, 0, 4)], 250]);
    expect(described(await table(`time (s),FHR,UC,marker\n${timed(',')}`))).toBe('FHR:fhr: UC:toco: marker:other:');
  });

  test('a lead that ends early leaves the others whole', async () => {
    const recording = await table(`ecg1,ecg2\n${body((i) => (i < 400 ? `${a(i)},${b(i)}` : a(i)))}`, { rateHz: 250 });
    expect(await valuesOf(recording)).toEqual([samples(N), holed(1, (i) => i >= 400)]);
  });

  test('leads that take turns line by line are not read as one', async () => {
    await expect(
      table(
        body((i) => `${i % 2 ? 'I' : 'II'}:${a(i)}`),
        { rateHz: 250 },
      ),
    ).rejects.toThrow(/cannot be read as a row/);
  });

  test('whatever the damage, and whatever places the rows, the others keep their times', async () => {
    const placings = [
      { heading: 'ecg1,ecg2', row: (i: number) => `${a(i)},${b(i)}` },
      { heading: 'time (s),ecg1,ecg2', row: (i: number) => `${i / 250},${a(i)},${b(i)}` },
      { heading: 'seq,ecg1,ecg2', row: (i: number) => `${i % 16},${a(i)},${b(i)}` },
      {
        heading: '%Sample Rate = 250 Hz\necg1,ecg2,Timestamp',
        row: (i: number) => `${a(i)},${b(i)},${1.7e9 + Math.floor(i / 50) / 5 + (i % 50) / 1e5}`,
      },
    ];
    const damage = fc.record({
      at: fc.integer({ min: 2, max: N / 3 - 2 }),
      text: fc.constantFrom('!', 'overrun', '\xff\xfe?', '#REF!', 'x,y'),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...placings),
        fc.array(damage, { maxLength: 8 }),
        async ({ heading, row }, damages) => {
          const damaged = new Map(damages.map(({ at, text }) => [3 * at, text]));
          const recording = await table(`${heading}\n${body((i) => damaged.get(i) ?? row(i))}`, { rateHz: 250 });
          expect((await valuesOf(recording))[0]).toEqual(holed(0, (i) => damaged.has(i)));
        },
      ),
      { seed: 1, numRuns: 40 },
    );
  });

  test('rows that a counter skips are a gap', async () => {
    const isLost = (i: number) => i >= 250 && i < 270;
    const recording = await table(
      body((i) => (isLost(i) ? '' : `${i % 256},${a(i)}`)),
      { rateHz: 250 },
    );
    expect((await valuesOf(recording))[0]).toEqual(holed(0, isLost));
    expect(recording.warnings[0]).toMatch(/counter skips in 1 place/);
  });

  test('one damaged count is no gap', async () => {
    for (const wrong of [3, 200]) {
      const recording = await table(
        body((i) => `${i === 100 ? wrong : i % 256},${a(i)}`),
        { rateHz: 250 },
      );
      expect(recording.sampleCounts[0]).toBe(N);
    }
  });
});

describe('what is not a lead is kept, and not searched', () => {
  const leadsOf = async (text: string) => {
    const { channels } = await table(text, { rateHz: 250 });
    return [channels.length, channels.filter(({ role }) => role === 'abdominal').map(({ label }) => label)];
  };
  const json = (device: object) =>
    `# OpenSignals Text File Format\n# ${JSON.stringify({ '00:07': device })}\n# EndOfHeader\n`;

  test('OpenSignals names its columns and their sensors', async () => {
    const column = ['nSeq', 'I1', 'O1', 'A1', 'A2', 'A3'];
    const header = json({ sensor: ['ECG', 'EDA', 'EMG'], column, 'sampling rate': 100 });
    const recording = await table(header + body((i) => `${i % 16}\t${i % 7}\t0\t${a(i)}\t${b(i)}\t${sample(i, 2)}\t`));
    expect(described(recording)).toBe('I1:other: O1:other: A1:abdominal: A2:other: A3:muscle: nSeq:other:');
    expect(recording.channels[0].rateHz).toBe(100);
  });

  test('OpenBCI counts its leads', async () => {
    const header = '%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 200.0 Hz\n';
    const recording = await table(
      header + body((i) => `${i % 200},${a(i)},${b(i)},${sample(i, 2) / 100},${clock(5 * i)}`),
    );
    expect(described(recording)).toBe('ch1:abdominal:uV ch2:abdominal:uV ch3:other: counter:other:');
  });

  test.each([
    ['a counter', (i: number) => `,${(3 * i) % 64}`],
    ['a flag', (i: number) => `,${Number(i % 80 < 3)}`],
    ['an input that flickers', (i: number) => `,${b(i) > 80 ? 1.6538 : 1.6489}`],
    ['a sensor that pulses', (i: number) => `,${i % 10 ? 0 : b(i) / 100}`],
    ['a sensor that is held', (i: number) => `,${b(i - (i % 10)) / 100}`],
    ['cells on every tenth row', (i: number) => (i % 10 === 8 ? `,${b(i) / 100}` : '')],
    ['cells on the first row and every hundredth', (i: number) => (i % 100 ? '' : `,${b(i) / 100}`)],
    ['milliseconds since a start', (i: number) => `,${5000 + 4 * i + (b(i) > 0 ? 1 : 0)}`],
  ])('%s', async (_, more) => {
    const text = body((i) => `${a(i) / 4},${b(i)}${more(i)}`);
    expect(await leadsOf(text)).toEqual([3, ['ch1', 'ch2']]);
    expect((await valuesOf(await table(text, { rateHz: 250 })))[1]).toEqual(samples(N, 1));
  });

  test('three columns that make up gravity are an accelerometer', async () => {
    const text = body((i) => [a(i), b(i), ...[0, 0.6, 0.8].map((g, axis) => g + sample(i, axis + 2) / 2000)].join());
    expect(await leadsOf(text)).toEqual([5, ['ch1', 'ch2']]);
  });

  test('a lead that is connected late is still a lead', async () => {
    expect(await leadsOf(rows(5000, (i) => `${a(i) / 4},${i < 4000 ? 0 : b(i)}`))).toEqual([2, ['ch1', 'ch2']]);
  });

  test('a remark on a row becomes a mark', async () => {
    const remarked = timed('\t').replace(/^2\t.*/m, '$&\t#* turns over');
    const recording = await table(LABCHART + RANGE + remarked);
    expect(recording.markSets).toMatchObject([{ marks: [{ seconds: 2, text: 'turns over' }] }]);
    expect([await valuesOf(recording), recording.warnings]).toEqual([[samples(N), samples(N, 1)], []]);
  });

  test("LabChart's later blocks follow on, unless their settings differ", async () => {
    const block = LABCHART + RANGE + timed('\t');
    const joined = await table(block + block.replace('10:00', '10:05'));
    expect([joined.sampleCounts[0], joined.warnings]).toEqual([2 * N, [expect.stringMatching(/runs backwards/)]]);
    await expect(table(block + block.replace('0.004 s', '0.002 s'))).rejects.toThrow(/other settings/);
    await expect(table(block + block.replaceAll('mV', 'uV'))).rejects.toThrow(/other settings/);
  });
});

describe('times of arrival', () => {
  const LONG = 3000;
  const logged = (ms: (i: number) => number) =>
    `ECG,Timestamp\n${rows(LONG, (i) => `${a(i)},${(1.7e9 + ms(i) / 1000).toFixed(5)}`)}`;
  const packets = (size: number) => (i: number) => 4 * (i - (i % size)) + (i % size) / 50;
  const STATED = '%Sample Rate = 250 Hz\n';

  test.each([
    ['large packets', packets(120)],
    ['small packets', packets(6)],
    ['packets that share a time', (i: number) => 4 * (i - (i % 120))],
    ['jitter', (i: number) => 4 * i + a(i) / 55],
    ['uneven packets', (i: number) => 4 * (i - (i % 25)) + Math.abs(a(i - (i % 25))) / 2],
    ['a slow clock', (i: number) => 4.1 * i],
    ['a stall that is made up for', (i: number) => (i > 1000 && i < 1500 ? 6000 + (i - 1500) / 50 : packets(10)(i))],
    ['times that step back', (i: number) => 4 * i + a(i) / 10],
  ])('yield to a stated rate: %s', async (_, ms) => {
    const recording = await table(STATED + logged(ms));
    expect(recording.channels[0]).toMatchObject({ label: 'ECG', rateHz: 250 });
    expect((await valuesOf(recording))[0]).toEqual(samples(LONG));
  });

  test('are kept, in seconds from the first', async () => {
    const recording = await table(STATED + logged(packets(120)));
    expect([described(recording), (await valuesOf(recording))[1][120]]).toEqual([
      'ECG:abdominal: Timestamp:other:s',
      0.48,
    ]);
  });

  test('that stop for a while leave a gap', async () => {
    const recording = await table(STATED + logged((i) => packets(10)(i) + (i >= 1000 ? 5000 : 0)));
    expect(Math.abs(recording.durationSeconds - 17)).toBeLessThan(0.05);
  });

  test('are no rate by themselves', async () => {
    await expect(table(logged(packets(120)))).rejects.toThrow(/packets arrived, at about 2\d\d rows a second/);
    expect(await table(logged(packets(120)), { rateHz: 250 })).toMatchObject({ durationSeconds: 12 });
    const jittered = await table(logged((i) => 4 * i + a(i) / 30));
    expect([jittered.durationSeconds, jittered.guesses[0].about]).toEqual([12, 'rate']);
  });

  test("the recorder's own times outrank a note, and the conflict is told", async () => {
    const recording = await table(`${STATED}time (s),ECG (uV)\n${body((i) => `${i / 500},${a(i)}`)}`);
    expect([recording.channels[0].rateHz, recording.warnings]).toEqual([500, [expect.stringMatching(/states 250 Hz/)]]);
  });
});

describe('a CTG', () => {
  const ctg = (heading: string, row: (i: number) => (string | number)[]) =>
    `${heading}\n${rows(2880, (i) => row(i).join())}`;
  const fhr = (i: number) => 141 + Math.round(a(i) / 50);
  async function ratesOf(text: string, choices?: Choices) {
    const { ctg: traces, warnings } = await analyzeRecording(await table(text, choices));
    return [...[traces.fhr, traces.mhr].map((trace) => median(trace.filter(Number.isFinite))), ...warnings];
  }

  test.each([
    ['minutes', (i: number) => (i / 240).toFixed(5)],
    ['seconds', (i: number) => i / 4],
    ['milliseconds', (i: number) => 250 * i],
    ['hours', (i: number) => (i / 14_400).toFixed(7)],
    ['days', (i: number) => (45_365.4 + i / 345_600).toFixed(9)],
  ])('timed in %s with no unit is at 4 Hz, as a guess', async (unit, time) => {
    const { durationSeconds, warnings } = await table(ctg('time,FHR,UC', (i) => [time(i), fhr(i), 10]));
    expect([durationSeconds, warnings]).toEqual([720, [expect.stringMatching(`for ${unit}`)]]);
  });

  test('whose times fit no unit is asked about, as is an ECG that may be timed in minutes', async () => {
    await expect(table(ctg('time,FHR,UC', (i) => [i / 250, fhr(i), 10]))).rejects.toThrow(RateNeededError);
    await expect(table(ctg('', (i) => [i / 240, fhr(i), 10]))).rejects.toThrow(RateNeededError);
    await expect(table(ctg('time,ECG', (i) => [i / 15_000, a(i)]))).rejects.toThrow(RateNeededError);
  });

  test.each(['HR1,HR2,MHR', 'FHR1,FHR2,HR', 'US1,US2,Pulse', 'Fetal (bpm),Twin (bpm),Maternal (bpm)'])(
    '%s shows each heart as itself',
    async (names) => {
      expect(await ratesOf(ctg(`time (s),${names}`, (i) => [i / 4, fhr(i), 0, 82]))).toEqual([141, 82]);
      expect(await ratesOf(ctg(`time (s),${names}`, (i) => [i / 4, i < 20 ? 90 : 0, fhr(i), 82]))).toEqual([141, 82]);
    },
  );

  test('a second fetal rate is told of, as is a third that is not read', async () => {
    const rates = await ratesOf(ctg('time (s),FHR1,FHR2', (i) => [i / 4, fhr(i), 120]));
    expect(rates).toEqual([141, NaN, expect.stringMatching(/FHR2 as the second/)]);
    const ofThree = await ratesOf(ctg('time (s),FHR1,FHR2,FHR3', (i) => [i / 4, fhr(i), 120, 160]));
    expect(ofThree).toContainEqual(expect.stringMatching(/FHR3 holds a rate too/));
  });

  test('a rate that could be either heart is asked about', async () => {
    const text = ctg('time (s),HR', (i) => [i / 4, fhr(i)]);
    const recording = await table(text);
    expect(() => refuseTossUps(recording)).toThrow(/HR averages 141 bpm.*--role/);
    expect((await table(text, { roles: { hr: 'fhr' } })).warnings).toEqual([]);
    expect(await ratesOf(text, { roles: { HR: 'fhr' } })).toEqual([141, NaN]);
  });
});
