import type { Services } from '../services.ts';

export const backupRoutes = (services: Services) => {
  void services;
  return {};
};
