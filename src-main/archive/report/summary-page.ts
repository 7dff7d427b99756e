import { TRACE_RATE_HZ, TRACE_SOURCE_NAMES } from '../../../src-dsp/model/ctg.ts';
import { beatFacts, type Fact, traceFacts, variabilityFacts } from '../../../src-dsp/wording/reading-words.ts';
import { isAdverse, VERDICT_NAMES, verdictCaveat, verdictRows } from '../../../src-dsp/wording/verdict-words.ts';
import { drawOverview } from '../../../src-dsp/strip/overview.ts';
import type { WaveformSummary } from '../../../src-dsp/model/waveform.ts';
import { eventName } from '../../../src-dsp/wording/event-names.ts';
import type { ReportContent } from './content.ts';
import { BODY_FOOT, BODY_TOP, type ReportPage } from './frame.ts';
import { MARGIN, type Printer } from './printer.ts';
import { elapsed } from './times.ts';

const BODY = { size: 9 };
const MUTED = { size: 9, ink: 'textMuted' } as const;
const SMALL = { size: 7.5, ink: 'textMuted' } as const;
const HEADING = { size: 10.5, weight: 'bold' } as const;
const LINE = 13;
const GUTTER = 26;
const LABEL_WIDTH = 78;
/** From the top of the body. */
const FACTS_TOP = 192;
const OVERVIEW_TOP = 352;

export function summaryPage(printer: Printer, content: ReportContent): ReportPage {
  return { title: 'CTG report: summary', draw: () => drawSummary(printer, content) };
}

function drawSummary(printer: Printer, content: ReportContent): void {
  const { ctg, waveform } = content;
  const width = (printer.width - 2 * MARGIN - 2 * GUTTER) / 3;
  const [first, second, third] = [0, 1, 2].map((column) => MARGIN + column * (width + GUTTER));
  const factsTop = BODY_TOP + FACTS_TOP;
  drawFigo(printer, content, first, 2 * width + GUTTER);
  drawFacts(printer, 'Recording', recordingFacts(content), third, BODY_TOP + 8, width, factsTop - 2 * LINE);
  drawFacts(printer, 'Measurements', [...traceFacts(ctg), ...patternFacts(content)], first, factsTop, width);
  drawFacts(printer, 'Variability', variabilityFacts(ctg), second, factsTop, width);
  drawWaveform(printer, waveform, third, factsTop, width);
  drawWhole(printer, content);

  const foot = printer.height - BODY_FOOT;
  printer.text('Pinard is research software, not a certified medical device.', first, foot, BODY);
  const signed = printer.text('Read by', third, foot, MUTED);
  printer.rule(third + signed + 6, third + width, foot + 1, 'gridMajor');
}

function drawFigo(printer: Printer, { ctg }: ReportContent, left: number, width: number): void {
  const { classification } = ctg.summary.figo;
  const [normalLeft, measuredLeft, right] = [left + LABEL_WIDTH, left + 0.42 * width, left + width];
  let y = BODY_TOP + 8;
  const heading = printer.text('FIGO 2015:', left, y, HEADING);
  printer.text(VERDICT_NAMES[classification], left + heading + 6, y, { size: 14, weight: 'bold' });
  y += 18;
  printer.text('Normal is', normalLeft, y, SMALL);
  printer.text('Measured', measuredLeft, y, SMALL);
  for (const criterion of verdictRows(ctg.summary)) {
    printer.rule(left, right, (y += 4));
    y += LINE - 1;
    const { name, normal } = criterion;
    const isAmiss = isAdverse(criterion);
    printer.text(name, left, y, BODY);
    printer.text(normal, normalLeft, y, MUTED);
    printer.text(criterion.finding, right, y, { ...BODY, weight: isAmiss ? 'bold' : 'regular', align: 'right' });
    printer.typesetter.wrap(criterion.measured, right - measuredLeft - 64, BODY, 2).forEach((line, l) => {
      printer.text(line, measuredLeft, (y += l && LINE - 2), BODY);
    });
  }
  printer.rule(left, right, y + 6);
  printer.text(verdictCaveat(ctg.summary), left, y + 17, SMALL);
}

function recordingFacts({ name, scheme, beats, cautions, ctg, alarmLog, marks }: ReportContent): Fact[] {
  const alarms = alarmLog.filter(({ action }) => action === 'raised').length;
  const facts: [string, string | undefined][] = [
    ['Name', name],
    ['Fetal rate from', ctg.sources.fhr ? TRACE_SOURCE_NAMES[ctg.sources.fhr] : 'no channel'],
    ['Beats', beats],
    ['Electrodes', scheme],
    ['Alarms', alarmLog.length ? `${alarms}, logged at the end` : undefined],
    ['Marks', marks.length ? `${marks.length}, listed at the end` : undefined],
    ['Note', cautions.join(' ')],
  ];
  return facts.filter((fact): fact is Fact => Boolean(fact[1]));
}

function patternFacts({ ctg }: ReportContent): Fact[] {
  const patterns = ctg.events.filter((event) => !('peak' in event) && event.kind !== 'signal-loss');
  return patterns.length ? [['Also found', [...new Set(patterns.map(eventName))].join(', ')]] : [];
}

function drawFacts(
  printer: Printer,
  title: string,
  facts: readonly Fact[],
  left: number,
  top: number,
  width: number,
  bottom = BODY_TOP + OVERVIEW_TOP - LINE,
): void {
  printer.text(title, left, top, HEADING);
  let y = top + 3;
  facts.forEach(([label, value], f) => {
    printer.text(label, left, y + LINE, MUTED);
    // Each of the facts to come keeps a line.
    const spare = Math.floor((bottom - y) / LINE) - (facts.length - 1 - f);
    const maxLines = Math.max(1, f < facts.length - 1 ? Math.min(2, spare) : spare);
    for (const line of printer.typesetter.wrap(value, width - LABEL_WIDTH, BODY, maxLines)) {
      printer.text(line, left + LABEL_WIDTH, (y += LINE), BODY);
    }
  });
}

function drawWaveform(
  printer: Printer,
  waveform: WaveformSummary | null,
  left: number,
  top: number,
  width: number,
): void {
  const beat = waveform?.leads.find(({ label }) => label === waveform.lead)?.beat;
  if (!waveform || !beat)
    return drawFacts(printer, 'Fetal waveform', [['Not shown', 'No clean average of an ECG']], left, top, width);
  const lead: Fact = ['Lead', waveform.lead + (waveform.isCorrected ? ', calipers corrected' : '')];
  drawFacts(printer, 'Fetal waveform', [lead, ...beatFacts(waveform)], left, top, width);
  const [low, high] = [Math.min(...beat.microvolts), Math.max(...beat.microvolts)];
  const box = { left: left + LABEL_WIDTH + 46, width: width - LABEL_WIDTH - 46, bottom: top + 104, height: 78 };
  const points = beat.microvolts.flatMap((value, k) => [
    box.left + (box.width * k) / beat.microvolts.length,
    box.bottom - (box.height * (value - low)) / (high - low),
  ]);
  printer.pen(0).stroke([points], 'fhr', 0.8);
  const size = `${beat.microvolts.length * beat.stepMs} ms, ${Math.round(high - low)} µV`;
  printer.text(size, left + width, box.bottom + 4, { ...SMALL, align: 'right' });
}

function drawWhole(printer: Printer, { ctg }: ReportContent): void {
  const top = BODY_TOP + OVERVIEW_TOP;
  const box = { width: printer.width - 2 * MARGIN, height: printer.height - BODY_FOOT - 36 - top - 6, column: 0.5 };
  const durationSeconds = ctg.fhr.length / TRACE_RATE_HZ;
  const heading = printer.text('The whole recording', MARGIN, top, HEADING);
  printer.text('Not to paper scale. The band is 110 to 160 bpm.', MARGIN + heading + 8, top, SMALL);
  printer.doc.save().translate(MARGIN, top + 6);
  drawOverview(printer.pen(0), ctg, durationSeconds, box);
  printer.pen(0).stroke([[0, 0, box.width, 0, box.width, box.height, 0, box.height, 0, 0]], 'gridMajor', 0.4);
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    const align = share === 1 ? 'right' : 'left';
    printer.text(elapsed(share * durationSeconds), share * box.width, box.height + 9, { ...SMALL, align });
  }
  printer.doc.restore();
}
