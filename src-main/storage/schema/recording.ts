export const recordingSchema = ``;
