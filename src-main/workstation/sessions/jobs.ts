export const sessionJobs = {};
