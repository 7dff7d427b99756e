import type { Choices } from './choices.ts';
import type { InputFile } from './input-file.ts';
import type { ReadResult } from './recording.ts';

/** One kind of recording file. Extensions are in lower case, without the dot. */
export interface Format {
  name: string;
  extensions: string[];
  /** Files of the same name that belong to the record, and by which it may be opened too. */
  sideExtensions?: string[];
  /** Files of this kind hold all sorts of things, so that one among records is more likely a list or a note. */
  isGeneral?: boolean;
  /** By the first few kilobytes where it can, since extensions lie. */
  recognises(head: Buffer, extension: string): boolean;
  read(file: InputFile, choices: Choices): Promise<ReadResult>;
}
