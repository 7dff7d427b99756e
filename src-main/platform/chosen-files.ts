import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src-dsp/model/input-error.ts';

/** A file that the user picked or dropped, as the screen knows it. */
export const chosenFile = z.object({ token: z.string(), name: z.string() });
export type ChosenFile = z.infer<typeof chosenFile>;

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

/** The screen never names a path: it can read and write only what the user has picked or dropped. */
export class ChosenFiles {
  readonly #paths = new Map<string, string>();

  grant(file: string): ChosenFile {
    const token = randomUUID();
    this.#paths.set(token, path.resolve(file));
    return { token, name: path.basename(file) };
  }

  pathOf({ token, name }: ChosenFile): string {
    const file = this.#paths.get(token);
    if (file === undefined) throw new InputError(`${name}: choose this file again.`);
    return file;
  }
}
