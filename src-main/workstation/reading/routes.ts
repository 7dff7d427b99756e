import type { Services } from '../services.ts';

export const readingRoutes = (services: Services) => {
  void services;
  return {};
};
