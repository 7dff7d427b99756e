import type { Services } from '../services.ts';

export const reportRoutes = (services: Services) => {
  void services;
  return {};
};
