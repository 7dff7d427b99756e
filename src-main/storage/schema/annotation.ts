export const annotationSchema = ``;
