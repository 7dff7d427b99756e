// What `import 'pinard'` gives under Node: the computing part, and files.
export * from '../../src-dsp/index.ts';
export { openRecording } from '../formats/open-recording.ts';
export { type WriteOptions, writeRecording, type Written } from '../formats/write-recording.ts';

export type { Choices } from '../formats/common/choices.ts';
export type { Recording, Writable } from '../formats/common/recording.ts';
