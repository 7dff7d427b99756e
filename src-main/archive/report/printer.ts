import PDFDocument from 'pdfkit';
import type { PageSize } from '../../../src-dsp/strip/paper.ts';
import type { Ink, Pen } from '../../../src-dsp/strip/sheet.ts';
import { VERSION } from '../../platform/installation.ts';
import { type TextStyle, Typesetter } from './typesetter.ts';

export const POINTS_PER_MM = 72 / 25.4;
/** Within what office printers reach. */
export const MARGIN = 10 * POINTS_PER_MM;

/** Darker than on a screen, for printers and copiers. */
export const INKS: Record<Ink, string> = {
  fhr: '#0a4fa8',
  fhr2: '#18232b',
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
export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Landscape pages, drawn in points from the top left. Whatever is drawn on, the PDF's fonts measure the text. */
export abstract class Printer {
  readonly doc: PDFKit.PDFDocument;
  readonly typesetter: Typesetter;
  readonly width: number;
  readonly height: number;

  constructor(page: PageSize) {
    // No name goes into the file's properties, where it would travel unseen.
    const info = { Title: 'CTG report', Creator: `Pinard ${VERSION}` };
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
  abstract text(text: string, x: number, y: number, style: PrintStyle): number;

  /** Draws with the origin moved. */
  abstract shifted(x: number, y: number, draw: () => void): void;

  protected abstract lines(): Pick<Pen, 'stroke' | 'fill'>;

  rule(left: number, right: number, y: number, ink: Ink = 'gridMinor'): void {
    this.lines().stroke([[left, y, right, y]], ink, 0.5);
  }

  pen(size: number): Pen {
    return {
      ...this.lines(),
      write: (text, x, y, ink) => this.text(text, x, y + 0.35 * size, { size, ink }),
      measure: (text) => this.typesetter.measure(text, { size }),
    };
  }
}
