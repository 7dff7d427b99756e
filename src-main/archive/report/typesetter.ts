import bidiFactory from 'bidi-js';
import type { Weight } from './font-files.ts';
import { type Face, FontShelf, hasGlyphs } from './fonts.ts';

export interface TextStyle {
  size: number;
  weight?: Weight;
}

/** Letters of one font and one direction, which the font shapes as a whole. */
interface Run {
  text: string;
  face: Face;
  level: number;
  /** Joined to the letters that follow it. */
  isOpen: boolean;
}

const bidi = bidiFactory();
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const ELLIPSIS = '…';

/** Sets a line of text in any alphabet and either direction. PDFKit alone knows one font at a time, left to right. */
export class Typesetter {
  /** The characters that no font had. Each is printed as its code, never dropped. */
  readonly unprintable = new Set<string>();
  readonly #doc: PDFKit.PDFDocument;
  readonly #shelf = new FontShelf();

  constructor(doc: PDFKit.PDFDocument) {
    this.#doc = doc;
  }

  measure(text: string, { size, weight }: TextStyle): number {
    return this.#runs(text, weight).reduce((width, run) => width + this.#select(run, size).widthOfString(run.text), 0);
  }

  /** `y` is the baseline. */
  write(text: string, x: number, y: number, { size, weight }: TextStyle): void {
    for (const run of this.#runs(text, weight)) {
      const doc = this.#select(run, size);
      // Shaping splits and reorders letters, so searching and copying need them spelt out, in the glyphs' order.
      const isShaped = /[^\p{Script=Latin}\p{Script=Common}]/u.test(run.text);
      if (isShaped) doc.markContent('Span', { actual: run.level % 2 ? [...run.text].reverse().join('') : run.text });
      doc.text(run.text, x, y, { lineBreak: false, baseline: 'alphabetic' });
      if (isShaped) doc.endMarkedContent();
      x += doc.widthOfString(run.text);
    }
  }

  /** Broken at spaces, or within a word that is too long alone. What `maxLines` cannot hold ends in an ellipsis. */
  wrap(text: string, width: number, style: TextStyle, maxLines = Infinity): string[] {
    const fits = (line: string): boolean => this.measure(line.trimEnd(), style) <= width;
    if (fits(text)) return [text];
    const lines = [''];
    for (const word of text.replace(/\s+/g, ' ').split(/(?<= )/)) {
      for (const piece of fits(word) ? [word] : [...graphemes.segment(word)].map(({ segment }) => segment)) {
        const isLast = lines.length === maxLines;
        if (fits(lines[lines.length - 1] + piece + (isLast ? ELLIPSIS : ''))) lines[lines.length - 1] += piece;
        else if (isLast) return [...lines.slice(0, -1), lines[lines.length - 1].trimEnd() + ELLIPSIS];
        else lines.push(piece);
      }
    }
    return lines;
  }

  #select({ face }: Run, size: number): PDFKit.PDFDocument {
    return this.#doc.registerFont(face.name, face.bytes).font(face.name).fontSize(size);
  }

  /** From left to right, as they are to be printed. */
  #runs(raw: string, weight: Weight = 'regular'): Run[] {
    const latin = this.#shelf.latin(weight);
    if (/^[ -~]*$/.test(raw)) return [{ text: raw, face: latin, level: 0, isOpen: false }];
    const text = raw.normalize('NFC').replace(/[\s\p{Cc}]/gu, ' ');
    const { levels } = bidi.getEmbeddingLevels(text);
    const runs: Run[] = [];
    for (const { segment, index } of graphemes.segment(text)) {
      if (/^\p{Default_Ignorable_Code_Point}+$/u.test(segment)) continue;
      const level = levels[index];
      const letter = (level % 2 && bidi.getMirroredCharacter(segment)) || segment;
      const isWordLetter = /^[\p{L}\p{M}]/u.test(letter);
      const last = runs.at(-1);
      const goesOn = last?.isOpen && last.level === level && (isWordLetter || last.face === latin);
      if (goesOn && hasGlyphs(last.face, letter)) {
        last.text += letter;
        continue;
      }
      const face = this.#shelf.faceFor(letter, weight);
      if (!face) this.unprintable.add(letter);
      // A font turns a right-to-left word round by itself. Spaces, digits and signs there are placed one by one.
      const isOpen = face !== undefined && (face === latin ? level % 2 === 0 : isWordLetter);
      runs.push({ text: face ? letter : codesOf(letter), face: face ?? latin, level, isOpen });
    }
    return inVisualOrder(runs);
  }
}

function codesOf(letter: string): string {
  return [...letter].map((part) => `[U+${part.codePointAt(0)?.toString(16).toUpperCase()}]`).join('');
}

/** Unicode's rule L2: from the deepest level up, every stretch at that level or deeper is reversed. */
function inVisualOrder(runs: Run[]): Run[] {
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while (runs[end]?.level >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
      start = end;
    }
  }
  return runs;
}
