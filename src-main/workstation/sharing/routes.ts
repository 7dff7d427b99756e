import type { Services } from '../services.ts';

export const sharingRoutes = (services: Services) => {
  void services;
  return {};
};
