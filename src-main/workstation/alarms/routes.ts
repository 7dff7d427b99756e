import type { Services } from '../services.ts';

export const alarmsRoutes = (services: Services) => {
  void services;
  return {};
};
