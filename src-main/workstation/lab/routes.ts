import type { Services } from '../services.ts';

export const labRoutes = (services: Services) => {
  void services;
  return {};
};
