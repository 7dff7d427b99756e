export const annotationJobs = {};
