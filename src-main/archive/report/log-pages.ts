import { describeAlarmEntry } from '../../../src-dsp/model/alarm.ts';
import { visitMarkLabel } from '../../../src-dsp/model/visit-mark.ts';
import { describeMachine, interpretationEntries } from '../../../src-dsp/wording/interpretation-words.ts';
import type { ReportContent } from './content.ts';
import { BODY_FOOT, BODY_TOP, type ReportPage } from './frame.ts';
import { MARGIN, type Printer } from './printer.ts';
import { clockOf, dateAndTime, elapsed } from './times.ts';

const STYLE = { size: 9 };
const LINE = 14;
const TIME_WIDTH = 96;

interface Paragraph {
  time: string;
  text: string;
  weight?: 'bold';
}

function listPages(printer: Printer, title: string, paragraphs: readonly Paragraph[]): ReportPage[] {
  const lines = paragraphs.flatMap(({ time, text, weight }) => {
    const style = { ...STYLE, weight };
    const wrapped = text
      .split('\n')
      .flatMap((part) => printer.typesetter.wrap(part, printer.width - 2 * MARGIN - TIME_WIDTH, style));
    return wrapped.map((line, l) => ({ time: l ? '' : time, line, style }));
  });
  const perPage = Math.floor((printer.height - BODY_TOP - BODY_FOOT) / LINE);
  return Array.from({ length: Math.ceil(lines.length / perPage) }, (_, page) => ({
    title,
    draw() {
      lines.slice(page * perPage, (page + 1) * perPage).forEach(({ time, line, style }, l) => {
        const y = BODY_TOP + (l + 0.5) * LINE;
        printer.text(time, MARGIN, y, { ...STYLE, ink: 'textMuted' });
        printer.text(line, MARGIN + TIME_WIDTH, y, style);
      });
    },
  }));
}

/** The marks and the alarms in full, since the strip has room for a few words of each. */
export function logPages(printer: Printer, { marks, alarmLog, startedAt }: ReportContent): ReportPage[] {
  const clockAt = clockOf(startedAt);
  const entries = [
    ...marks.map((mark) => ({ seconds: mark.seconds, text: visitMarkLabel(mark) })),
    ...alarmLog.map((entry) => ({ seconds: entry.seconds, text: describeAlarmEntry(entry) })),
  ].sort((a, b) => a.seconds - b.seconds);
  const timeOf = (seconds: number): string => elapsed(seconds) + (clockAt ? `  ·  ${clockAt(seconds)}` : '');
  return listPages(
    printer,
    'Marks and alarms',
    entries.map(({ seconds, text }) => ({ time: timeOf(seconds), text })),
  );
}

/** Each change and signature, with its author and time. */
export function interpretationPages(printer: Printer, { interpretation }: ReportContent): ReportPage[] {
  const paragraphs = interpretationEntries(interpretation, elapsed).flatMap(({ at, by, title, lines }): Paragraph[] => [
    { time: dateAndTime(at), text: `${title}  ·  ${by}`, weight: lines.length ? 'bold' : undefined },
    ...lines.map((text) => ({ time: '', text })),
  ]);
  const { machine } = interpretation;
  if (machine)
    paragraphs.push({ time: '', text: `Machine's reading without these changes: ${describeMachine(machine)}` });
  return listPages(printer, 'Interpretation and plan', paragraphs);
}
