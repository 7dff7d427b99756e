import { readFileSync } from 'node:fs';
import path from 'node:path';
import { create, type Font } from 'fontkit';
import { isBuilt } from '../../platform/installation.ts';
import { BUILT_FONTS_FOLDER, packagedPath, type Place, PLACES, type Weight } from './font-files.ts';

const fontPath = (place: Place): string =>
  isBuilt ? path.join(import.meta.dirname, BUILT_FONTS_FOLDER, path.basename(place[1])) : packagedPath(place);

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

  #open(place: Place): Face {
    const [, name] = place;
    const known = this.#faces.get(name);
    if (known) return known;
    const bytes = readFileSync(fontPath(place));
    const face = { name, bytes, font: create(bytes) as Font };
    this.#faces.set(name, face);
    return face;
  }
}
