import type { Services } from '../services.ts';

export const placementRoutes = (services: Services) => {
  void services;
  return {};
};
