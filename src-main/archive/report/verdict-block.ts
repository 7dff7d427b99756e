import { TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { type Fetus, otherTwin, TWIN_NAMES } from '../../../src-dsp/model/fetus.ts';
import { overallVerdict, verdictOf } from '../../../src-dsp/model/verdict.ts';
import { signedState } from '../../../src-dsp/wording/interpretation-words.ts';
import {
  cautionNames,
  isAdverse,
  nstDefinition,
  nstProgress,
  signalQuality,
  VERDICT_NAMES,
  verdictCaveat,
  verdictRows,
  verdictTitle,
} from '../../../src-dsp/wording/verdict-words.ts';
import type { ReportContent } from './content.ts';
import type { Printer } from './printer.ts';

const BODY = { size: 9 };
const BOLD = { size: 9, weight: 'bold' } as const;
const SMALL = { size: 7.5, ink: 'textMuted' } as const;
const LINE = 11;
const NAME_WIDTH = 70;
const FINDING_WIDTH = 62;

/** `twin` says whose reading stands first in `ctg`. */
type Subject = ReportContent & { twin?: Fetus };

function twinNote({ ctg, twin }: Subject): string | undefined {
  if (!ctg.twin || !twin) return undefined;
  const other = `${TWIN_NAMES[otherTwin(twin)]}, on its own page: ${verdictOf(ctg.twin.summary).verdict}`;
  return `Twins, by the worse of the two: ${overallVerdict(ctg).verdict}. ${other}.`;
}

/** What qualifies the verdict, and must be read with it. */
function notesOf(subject: Subject): string[] {
  const { ctg, interpretation } = subject;
  const { summary } = ctg;
  const adverse = summary.nst
    ? verdictRows(summary)
        .filter(isAdverse)
        .map(({ name }) => name)
    : [];
  const cautions = cautionNames(summary);
  const { machine } = interpretation;
  return [
    [twinNote(subject)],
    [adverse.length && `Adverse: ${adverse.join(', ')}.`, cautions.length && `Caution: ${cautions.join(', ')}.`],
    [
      machine && `With a clinician's changes; the machine alone reads ${machine.verdict}.`,
      signedState(interpretation, ctg.fhr.length / TRACE_RATE_HZ),
    ],
  ].flatMap((parts) => parts.filter(Boolean).join('  ') || []);
}

/** The verdict, what stands beside it, and its table. Gives where it ends. */
export function drawVerdict(printer: Printer, content: Subject, left: number, top: number, width: number): number {
  const { summary } = content.ctg;
  const { figo, nst } = summary;
  const [normalLeft, measuredLeft, right] = [left + NAME_WIDTH, left + 0.37 * width, left + width];
  let y = top;
  let x =
    left +
    printer.text(
      `${content.twin ? `${TWIN_NAMES[content.twin]}, ` : ''}${verdictTitle(summary)}${nst ? '' : ', worst'}:`,
      left,
      y,
      { size: 10.5, weight: 'bold' },
    ) +
    6;
  x += printer.text(VERDICT_NAMES[verdictOf(summary).verdict], x, y, { size: 14, weight: 'bold' }) + 12;
  printer.text(nst ? nstProgress(nst) : `Latest: ${figo.latest}  ·  ${signalQuality(figo)}`, x, y, BODY);
  y += 2;
  for (const note of notesOf(content)) {
    for (const line of printer.typesetter.wrap(note, width, BOLD, 2)) printer.text(line, left, (y += LINE), BOLD);
  }
  y += 13;
  printer.text('Normal is', normalLeft, y, SMALL);
  printer.text('Measured', measuredLeft, y, SMALL);
  for (const row of verdictRows(summary)) {
    printer.rule(left, right, (y += 4));
    y += LINE;
    printer.text(row.name, left, y, BODY);
    printer.text(row.normal, normalLeft, y, { ...SMALL, size: 8 });
    printer.text(row.finding, right, y, { ...(isAdverse(row) ? BOLD : BODY), align: 'right' });
    printer.typesetter.wrap(row.measured, right - measuredLeft - FINDING_WIDTH, BODY, 2).forEach((line, l) => {
      printer.text(line, measuredLeft, (y += l && LINE), BODY);
    });
  }
  printer.rule(left, right, y + 4);
  printer.text(verdictCaveat(summary) + (nst ? ` ${nstDefinition(nst)}.` : ''), left, (y += 14), SMALL);
  return y;
}
