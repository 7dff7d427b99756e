import { describeAlarmEntry } from '../../../src-dsp/model/alarm.ts';
import { visitMarkLabel } from '../../../src-dsp/model/visit-mark.ts';
import type { ReportContent } from './content.ts';
import { BODY_FOOT, BODY_TOP, type ReportPage } from './frame.ts';
import { MARGIN, type Printer } from './printer.ts';
import { clockOf, elapsed } from './times.ts';

const STYLE = { size: 9 };
const LINE = 14;
const TIME_WIDTH = 90;

/** The marks and the alarms in full, since the strip has room for a few words of each. */
export function logPages(printer: Printer, { marks, alarmLog, startedAt }: ReportContent): ReportPage[] {
  const clockAt = clockOf(startedAt);
  const entries = [
    ...marks.map((mark) => ({ seconds: mark.seconds, text: visitMarkLabel(mark) })),
    ...alarmLog.map((entry) => ({ seconds: entry.seconds, text: describeAlarmEntry(entry) })),
  ].sort((a, b) => a.seconds - b.seconds);
  const lines = entries.flatMap(({ seconds, text }) => {
    const time = elapsed(seconds) + (clockAt ? `  ·  ${clockAt(seconds)}` : '');
    const wrapped = printer.typesetter.wrap(text, printer.width - 2 * MARGIN - TIME_WIDTH, STYLE);
    return wrapped.map((line, l) => ({ time: l ? '' : time, line }));
  });
  const perPage = Math.floor((printer.height - BODY_TOP - BODY_FOOT) / LINE);
  return Array.from({ length: Math.ceil(lines.length / perPage) }, (_, page) => ({
    title: 'Marks and alarms',
    draw() {
      lines.slice(page * perPage, (page + 1) * perPage).forEach(({ time, line }, l) => {
        const y = BODY_TOP + (l + 0.5) * LINE;
        printer.text(time, MARGIN, y, { ...STYLE, ink: 'textMuted' });
        printer.text(line, MARGIN + TIME_WIDTH, y, STYLE);
      });
    },
  }));
}
