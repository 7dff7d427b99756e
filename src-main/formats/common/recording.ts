import type { MarkSet } from '../../../src-dsp/model/mark.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import type { Guess } from './choices.ts';
import type { OutputFile } from './output-files.ts';
import type { StartTime } from './start-time.ts';

/** All that a recording file can hold. */
interface RecordingContent extends SignalSource {
  start?: StartTime;
  comments: string[];
  markSets: MarkSet[];
}

/** What a writer takes: a source, and whatever else is known. */
export interface Writable extends SignalSource, Partial<Omit<RecordingContent, keyof SignalSource>> {
  patient?: { id: string; name: string };
  /** More files, whose names get the record's in front. */
  tables?: OutputFile[];
}

/** What helps a user to check how a file was understood. */
interface Understanding {
  /** The first lines of a table, as they stand in the file. */
  firstLines?: string[];
  /** The sheets or variables that the file offers, and those that were read. */
  parts?: { all: string[]; read: string[] };
}

/** What one format's reader finds. Its warnings and errors give the cause; `openRecording` adds the file's name. */
export interface ReadResult extends RecordingContent, Understanding {
  warnings: string[];
  guesses?: Guess[];
  /** The names of its other files, segments' headers included, which are therefore not annotations. */
  signalFiles?: string[];
  /** The ticks that annotation files count in where they do not say; the fastest channel's rate by default. */
  frameRateHz?: number;
}

/** An opened file. It holds no handle between reads, so there is nothing to close. */
export interface Recording extends RecordingContent, Understanding {
  /** The file's name without its extension. */
  name: string;
  /** The path of every file that it is read from. */
  files: string[];
  /** One line each, naming the file: what was mended, left out or guessed. */
  warnings: string[];
  /** The guesses among them, which the user's choices have not settled. */
  guesses: Guess[];
  /** The ticks that its annotation files count in where they do not say. */
  frameRateHz: number;
}
