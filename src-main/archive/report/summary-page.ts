import { TRACE_RATE_HZ, TRACE_SOURCE_NAMES, withTwinsSwapped } from '../../../src-dsp/model/ctg.ts';
import { type Fetus, FETUSES, TWIN_NAMES } from '../../../src-dsp/model/fetus.ts';
import { worseFetus } from '../../../src-dsp/model/verdict.ts';
import { beatFacts, type Fact, traceFacts, variabilityFacts } from '../../../src-dsp/wording/reading-words.ts';
import { areaScaleTop, drawAreaTrend } from '../../../src-dsp/strip/area-trend.ts';
import { withBand } from '../../../src-dsp/strip/sheet.ts';
import { drawOverview } from '../../../src-dsp/strip/overview.ts';
import type { WaveformSummary } from '../../../src-dsp/model/waveform.ts';
import { eventName } from '../../../src-dsp/wording/event-names.ts';
import type { ReportContent } from './content.ts';
import { BODY_FOOT, BODY_TOP, type ReportPage } from './frame.ts';
import { MARGIN, type Printer } from './printer.ts';
import { dateAndTime, elapsed } from './times.ts';
import { drawVerdict } from './verdict-block.ts';

const BODY = { size: 9 };
const MUTED = { size: 9, ink: 'textMuted' } as const;
const SMALL = { size: 7.5, ink: 'textMuted' } as const;
const HEADING = { size: 10.5, weight: 'bold' } as const;
const LINE = 12.5;
const GUTTER = 26;
const LABEL_WIDTH = 78;
/** From the top of the body. */
const FACTS_TOP = 180;
const FACTS_HEIGHT = 146;

/** One for each fetus. The worse twin's is the first, since a reader may stop there. */
export function summaryPages(printer: Printer, content: ReportContent): ReportPage[] {
  if (!content.ctg.twin) return [{ title: 'CTG report: summary', draw: () => drawSummary(printer, content) }];
  return (worseFetus(content.ctg) === 'fetal' ? FETUSES : FETUSES.toReversed()).map((fetus) => ({
    title: `CTG report: summary of ${TWIN_NAMES[fetus]}`,
    draw: () => drawSummary(printer, content, fetus),
  }));
}

function drawSummary(printer: Printer, whole: ReportContent, twin?: Fetus): void {
  const content = twin === 'fetal2' ? { ...whole, ctg: withTwinsSwapped(whole.ctg) } : whole;
  const { ctg, waveform, interpretation } = content;
  const width = (printer.width - 2 * MARGIN - 2 * GUTTER) / 3;
  const [first, second, third] = [0, 1, 2].map((column) => MARGIN + column * (width + GUTTER));
  const verdictEnd = drawVerdict(printer, { ...content, twin }, first, BODY_TOP + 4, 2 * width + GUTTER);
  const factsTop = Math.max(BODY_TOP + FACTS_TOP, verdictEnd + 18);
  const chartsTop = factsTop + FACTS_HEIGHT;
  drawFacts(printer, 'Recording', recordingFacts(content), third, BODY_TOP + 4, width, factsTop - 2 * LINE);
  drawFacts(printer, 'Measurements', [...traceFacts(ctg), ...patternFacts(content)], first, factsTop, width);
  drawFacts(printer, 'Variability', variabilityFacts(ctg), second, factsTop, width);
  if (twin === 'fetal2')
    drawFacts(printer, 'Fetal waveform', [['Not shown', 'Measured for FHR1 only']], third, factsTop, width);
  else drawWaveform(printer, waveform, third, factsTop, width);
  drawWhole(printer, whole, chartsTop, 2 * width + GUTTER);
  drawTrend(printer, content, third, chartsTop, width);

  const foot = printer.height - BODY_FOOT + 6;
  printer.text('Pinard is research software, not a certified medical device.', first, foot, BODY);
  const last = interpretation.signatures.at(-1);
  if (last) {
    const [words] = printer.typesetter.wrap(
      `Signed on ${dateAndTime(last.at)} by ${last.name}`,
      2 * width - 50,
      BODY,
      1,
    );
    printer.text(`${words}: see page ${twin ? 3 : 2}`, third + width, foot, { ...BODY, align: 'right' });
  } else {
    const signed = printer.text('Not signed. Read by', third, foot, MUTED);
    printer.rule(third + signed + 6, third + width, foot + 1, 'gridMajor');
  }
}

function recordingFacts({ name, device, scheme, beats, cautions, ctg, alarmLog, marks }: ReportContent): Fact[] {
  const alarms = alarmLog.filter(({ action }) => action === 'raised').length;
  const facts: [string, string | undefined][] = [
    ['Name', name],
    ['Device', device],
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
  const patterns = ctg.events.filter(
    (event) => !('peak' in event) && event.kind !== 'signal-loss' && !ctg.summary.cautions.includes(event.kind),
  );
  return patterns.length ? [['Also found', [...new Set(patterns.map(eventName))].join(', ')]] : [];
}

function drawFacts(
  printer: Printer,
  title: string,
  facts: readonly Fact[],
  left: number,
  top: number,
  width: number,
  bottom = top + FACTS_HEIGHT - LINE,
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

/** What the charts leave for their times and the line of signature. */
const chartHeight = (printer: Printer, top: number): number => printer.height - BODY_FOOT - 26 - top;

function drawTimes(printer: Printer, durationSeconds: number, box: { width: number; height: number }): void {
  for (const share of [0, 0.5, 1]) {
    const align = share === 1 ? 'right' : 'left';
    printer.text(elapsed(share * durationSeconds), share * box.width, box.height + 9, { ...SMALL, align });
  }
}

function drawWhole(printer: Printer, { ctg }: ReportContent, top: number, width: number): void {
  const box = { width, height: chartHeight(printer, top), column: 0.5 };
  const durationSeconds = ctg.fhr.length / TRACE_RATE_HZ;
  const heading = printer.text('The whole recording', MARGIN, top, HEADING);
  const key = ctg.summary.nst ? '' : ' Along the top, dark grey is suspicious and black pathological.';
  const lines = ctg.twin ? 'FHR1 is the blue line.' : 'The tint is 110 to 160 bpm.';
  printer.text(`Not to paper scale. ${lines}${key}`, MARGIN + heading + 8, top, SMALL);
  printer.shifted(MARGIN, top + 6, () => {
    drawOverview(printer.pen(0), withBand(ctg), durationSeconds, box);
    printer.pen(0).stroke([[0, 0, box.width, 0, box.width, box.height, 0, box.height, 0, 0]], 'gridMajor', 0.4);
    drawTimes(printer, durationSeconds, box);
  });
}

function drawTrend(printer: Printer, { ctg }: ReportContent, left: number, top: number, width: number): void {
  const { decelerationAreaTrend: trend } = ctg.summary;
  if (!trend.some(({ bpmMin }) => bpmMin)) return;
  const box = { width, height: chartHeight(printer, top) };
  const durationSeconds = ctg.fhr.length / TRACE_RATE_HZ;
  const heading = printer.text('Deceleration area', left, top, HEADING);
  printer.text(`0 to ${areaScaleTop(trend)} bpm·min. No prediction.`, left + heading + 8, top, SMALL);
  printer.shifted(left, top + 6, () => {
    drawAreaTrend(printer.pen(0), trend, durationSeconds, box);
    drawTimes(printer, durationSeconds, box);
  });
}
