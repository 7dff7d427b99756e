import type { Pen, Points } from '../../../src-dsp/strip/sheet.ts';
import { INKS, Printer, type PrintStyle, rounded } from './printer.ts';

/** XML has no way to hold a control character or half a surrogate pair. */
const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const pathOf = (lines: readonly Points[]): string =>
  lines.map((points) => `M${points.map(rounded).join(' ')}`).join('');

/** Draws each sheet as SVG, which a browser can send straight to a printer. The system's fonts fill the PDF's widths. */
export class SvgPrinter extends Printer {
  #parts: string[] = [];

  /** The sheet that has been drawn. The next starts blank. */
  takeSheet(): string {
    const { width, height } = this;
    const body = this.#parts.join('');
    this.#parts = [];
    return (
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" ` +
      `font-family="Noto Sans, Segoe UI, Helvetica, sans-serif" stroke-linejoin="round" xml:space="preserve">${body}</svg>`
    );
  }

  text(text: string, x: number, y: number, style: PrintStyle): number {
    const width = this.typesetter.measure(text, style);
    const left = style.align === 'right' ? x - width : x;
    this.#parts.push(
      `<text x="${rounded(left)}" y="${rounded(y)}" font-size="${style.size}" font-weight="${style.weight === 'bold' ? 700 : 400}" ` +
        `fill="${INKS[style.ink ?? 'text']}" textLength="${rounded(width)}" lengthAdjust="spacingAndGlyphs">${escaped(text)}</text>`,
    );
    return width;
  }

  shifted(x: number, y: number, draw: () => void): void {
    this.#parts.push(`<g transform="translate(${x} ${y})">`);
    draw();
    this.#parts.push('</g>');
  }

  protected lines(): Pick<Pen, 'stroke' | 'fill'> {
    return {
      stroke: (lines, ink, width, dash) => {
        const style = dash ? `stroke-dasharray="${dash}"` : 'stroke-linecap="round"';
        this.#parts.push(
          `<path d="${pathOf(lines)}" fill="none" stroke="${INKS[ink]}" stroke-width="${width}" ${style}/>`,
        );
      },
      fill: (polygon, ink, opacity = 1) => {
        this.#parts.push(`<path d="${pathOf([polygon])}" fill="${INKS[ink]}" fill-opacity="${opacity}"/>`);
      },
    };
  }
}
