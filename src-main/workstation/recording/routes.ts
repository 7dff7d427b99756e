import type { Services } from '../services.ts';

export const recordingRoutes = (services: Services) => {
  void services;
  return {};
};
