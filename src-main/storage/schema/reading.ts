export const readingSchema = ``;
