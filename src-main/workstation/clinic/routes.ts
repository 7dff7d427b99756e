import type { Services } from '../services.ts';

export const clinicRoutes = (services: Services) => {
  void services;
  return {};
};
