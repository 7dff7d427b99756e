import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { create, type Font } from 'fontkit';

const SCRIPTS = [
  ...['arabic', 'hebrew', 'thaana', 'armenian', 'georgian', 'ethiopic', 'thai', 'lao', 'khmer', 'myanmar'],
  ...['bengali', 'gujarati', 'gurmukhi', 'kannada', 'malayalam', 'sinhala', 'tamil', 'telugu'],
];
const NOTO_SANS_SUBSETS = [
  'latin',
  'latin-ext',
  'vietnamese',
  'cyrillic',
  'cyrillic-ext',
  'greek',
  'greek-ext',
  'devanagari',
];

/** A package, and a font's place beside that package's main file. */
type Place = [packageName: string, file: string];

const fontsource = (family: string, subset: string, weight: number): Place => [
  `@fontsource/${family}`,
  `files/${family}-${subset}-${weight}-normal.woff`,
];

/** In the order in which they are tried. The report brings its own fonts, so it prints alike on every machine. */
const placesFor = (weight: number): Place[] => [
  ...NOTO_SANS_SUBSETS.map((subset) => fontsource('noto-sans', subset, weight)),
  ...SCRIPTS.map((script) => fontsource(`noto-sans-${script}`, script, 400)),
  ['@embedpdf/fonts-sc', '../fonts/NotoSansHans-Regular.otf'],
  ['@embedpdf/fonts-kr', '../fonts/NotoSansKR-Regular.otf'],
];
const PLACES = { regular: placesFor(400), bold: placesFor(600) };

export type Weight = keyof typeof PLACES;

export interface Face {
  name: string;
  bytes: Buffer;
  font: Font;
}

export const hasGlyphs = ({ font }: Face, text: string): boolean =>
  [...text].every(
    (letter) =>
      /\p{Default_Ignorable_Code_Point}/u.test(letter) || font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0),
  );

/** Opens each font when a letter first needs it. */
export class FontShelf {
  readonly #faces = new Map<string, Face>();

  /** Undefined where no font has this letter. */
  faceFor(letter: string, weight: Weight): Face | undefined {
    for (const place of PLACES[weight]) {
      const face = this.#open(place);
      if (hasGlyphs(face, letter)) return face;
    }
    return undefined;
  }

  latin(weight: Weight): Face {
    return this.#open(PLACES[weight][0]);
  }

  #open([packageName, name]: Place): Face {
    const known = this.#faces.get(name);
    if (known) return known;
    const bytes = readFileSync(path.join(path.dirname(createRequire(import.meta.url).resolve(packageName)), name));
    const face = { name, bytes, font: create(bytes) as Font };
    this.#faces.set(name, face);
    return face;
  }
}
