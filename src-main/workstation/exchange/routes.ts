import type { Services } from '../services.ts';

export const exchangeRoutes = (services: Services) => {
  void services;
  return {};
};
