import PDFDocument from 'pdfkit';
import type { PageSize } from '../../../src-dsp/strip/paper.ts';
import type { Ink, Pen, Points } from '../../../src-dsp/strip/sheet.ts';
import { type TextStyle, Typesetter } from './typesetter.ts';

export const POINTS_PER_MM = 72 / 25.4;
/** Within what office printers reach. */
export const MARGIN = 10 * POINTS_PER_MM;

/** Darker than on a screen, for printers and copiers. */
const INKS: Record<Ink, string> = {
  fhr: '#0a4fa8',
  mhr: '#a346b3',
  uc: '#15703f',
  text: '#18232b',
  textMuted: '#535e66',
  paper: '#ffffff',
  gridMinor: '#deddd6',
  gridMajor: '#a9a79f',
  normalBand: '#eef4f6',
};

export interface PrintStyle extends TextStyle {
  ink?: Ink;
  align?: 'left' | 'right';
}

/** A hundredth of a point is finer than any printer, and halves the file. */
const rounded = (value: number): number => Math.round(value * 100) / 100;

/** A PDF of landscape pages, drawn in points from the top left. */
export class Printer {
  readonly doc: PDFKit.PDFDocument;
  readonly typesetter: Typesetter;
  readonly width: number;
  readonly height: number;

  constructor(page: PageSize, creator: string) {
    // No name goes into the file's properties, where it would travel unseen.
    const info = { Title: 'CTG report', Creator: creator };
    this.doc = new PDFDocument({
      size: page.toUpperCase(),
      layout: 'landscape',
      margin: 0,
      font: '',
      lang: 'en-GB',
      info,
    });
    // A viewer that shrank the page to fit would falsify the paper's scale.
    const catalogue = (this.doc as unknown as { _root: { data: Record<string, unknown> } })._root.data;
    catalogue.ViewerPreferences = this.doc.ref({ PrintScaling: 'None' });
    this.typesetter = new Typesetter(this.doc);
    ({ width: this.width, height: this.height } = this.doc.page);
  }

  /** `y` is the baseline. Gives the text's width. */
  text(text: string, x: number, y: number, style: PrintStyle): number {
    const width = this.typesetter.measure(text, style);
    this.doc.fillColor(INKS[style.ink ?? 'text']);
    this.typesetter.write(text, style.align === 'right' ? x - width : x, y, style);
    return width;
  }

  rule(left: number, right: number, y: number, ink: Ink = 'gridMinor'): void {
    this.pen(0).stroke([[left, y, right, y]], ink, 0.5);
  }

  pen(size: number): Pen {
    const { doc } = this;
    const trace = (points: Points): void => {
      doc.moveTo(rounded(points[0]), rounded(points[1]));
      for (let i = 2; i < points.length; i += 2) doc.lineTo(rounded(points[i]), rounded(points[i + 1]));
    };
    return {
      stroke(lines, ink, width, dash) {
        if (!lines.length) return;
        doc.save().strokeColor(INKS[ink]).lineWidth(width).lineJoin('round');
        if (dash) doc.dash(dash, { space: dash });
        else doc.lineCap('round');
        lines.forEach(trace);
        doc.stroke().restore();
      },
      fill(polygon, ink, opacity) {
        doc.save().fillColor(INKS[ink], opacity);
        trace(polygon);
        doc.fill().restore();
      },
      write: (text, x, y, ink) => this.text(text, x, y + 0.35 * size, { size, ink }),
      measure: (text) => this.typesetter.measure(text, { size }),
    };
  }
}
