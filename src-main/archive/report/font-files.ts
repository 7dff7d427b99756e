import { createRequire } from 'node:module';
import path from 'node:path';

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
export type Place = [packageName: string, file: string];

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
export const PLACES = { regular: placesFor(400), bold: placesFor(600) };

export type Weight = keyof typeof PLACES;

/** The folder beside the built code that holds these fonts. Their packages, nine tenths unused, are not installed with Pinard. */
export const BUILT_FONTS_FOLDER = 'fonts';

export const packagedPath = ([packageName, file]: Place): string =>
  path.join(path.dirname(createRequire(import.meta.url).resolve(packageName)), file);

/** What the build copies, by name: each font, and its package's licence. */
export function shippedFontFiles(): Map<string, string> {
  const files = new Map<string, string>();
  for (const place of Object.values(PLACES).flat()) {
    const font = packagedPath(place);
    files.set(path.basename(font), font);
    files.set(`${path.basename(place[0])}-LICENSE.txt`, path.join(font, '../../LICENSE'));
  }
  return files;
}
