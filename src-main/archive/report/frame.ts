import { TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { formatGestation } from '../../../src-dsp/model/pregnancy.ts';
import type { ReportContent } from './content.ts';
import { MARGIN, type Printer } from './printer.ts';
import { dateAndTime, day, elapsed } from './times.ts';

/** Where a page's own matter begins and, counted from the foot, ends. */
export const BODY_TOP = MARGIN + 52;
export const BODY_FOOT = MARGIN + 22;

/** One sheet of the report, yet to be drawn. */
export interface ReportPage {
  title: string;
  draw(): void;
}

const NAME_SIZES = [15, 12, 9];
/** Of the page's width; the title and the time have the rest. */
const NAME_SHARE = 0.62;

/** The patient, the time and the page's number: a loose sheet must still say whose it is. */
export function drawFrame(printer: Printer, content: ReportContent, title: string, footer: [string, string]): void {
  const { patient, gestationDays, name, startedAt, ctg } = content;
  const right = printer.width - MARGIN;
  const room = NAME_SHARE * printer.width;
  const heading = patient?.name || name;
  const size = NAME_SIZES.find((choice) => printer.typesetter.measure(heading, { size: choice }) <= room) ?? 9;
  printer.text(printer.typesetter.wrap(heading, room, { size }, 1)[0], MARGIN, MARGIN + 14, { size });
  const details = [
    content.isSimulated && 'SIMULATED RECORDING',
    patient ? patient.hospitalId && `ID ${patient.hospitalId}` : 'Not filed under a patient',
    patient?.birthDate && `Born ${day(patient.birthDate)}`,
    gestationDays !== undefined && `Gestation ${formatGestation(gestationDays)}`,
  ];
  const detail = { size: 9, ink: 'textMuted' } as const;
  printer.text(
    printer.typesetter.wrap(details.filter(Boolean).join('  ·  '), room, detail, 1)[0],
    MARGIN,
    MARGIN + 29,
    detail,
  );

  printer.text(title, right, MARGIN + 14, { size: 11, weight: 'bold', align: 'right' });
  const start = startedAt === null ? 'Start time unknown' : `Started ${dateAndTime(startedAt)}`;
  printer.text(`${start}  ·  lasting ${elapsed(ctg.fhr.length / TRACE_RATE_HZ)}`, right, MARGIN + 29, {
    ...detail,
    align: 'right',
  });
  printer.rule(MARGIN, right, MARGIN + 37, 'text');

  printer.text(footer[0], MARGIN, printer.height - MARGIN, { size: 7.5, ink: 'textMuted' });
  printer.text(footer[1], right, printer.height - MARGIN, { size: 9, align: 'right' });
}
