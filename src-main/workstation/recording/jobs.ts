export const recordingStreams = {};
