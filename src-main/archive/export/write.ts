// Hosts reach the formats only through the workstation.
export { OverwriteError } from '../../formats/common/output-files.ts';
export { writeRecording, type Written } from '../../formats/write-recording.ts';
