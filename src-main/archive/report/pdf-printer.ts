import type { Pen, Points } from '../../../src-dsp/strip/sheet.ts';
import { INKS, Printer, type PrintStyle, rounded } from './printer.ts';

/** Draws into the PDF. */
export class PdfPrinter extends Printer {
  text(text: string, x: number, y: number, style: PrintStyle): number {
    const width = this.typesetter.measure(text, style);
    this.doc.fillColor(INKS[style.ink ?? 'text']);
    this.typesetter.write(text, style.align === 'right' ? x - width : x, y, style);
    return width;
  }

  shifted(x: number, y: number, draw: () => void): void {
    this.doc.save().translate(x, y);
    draw();
    this.doc.restore();
  }

  protected lines(): Pick<Pen, 'stroke' | 'fill'> {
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
    };
  }
}
