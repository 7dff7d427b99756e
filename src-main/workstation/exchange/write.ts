// Hosts reach the formats only through the workstation.
export { OverwriteError } from '../../formats/output-files.ts';
export { writeRecording, type Written } from '../../formats/write-recording.ts';
