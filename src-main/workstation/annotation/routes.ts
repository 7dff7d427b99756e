import type { Services } from '../services.ts';

export const annotationRoutes = (services: Services) => {
  void services;
  return {};
};
