export const readingJobs = {};
