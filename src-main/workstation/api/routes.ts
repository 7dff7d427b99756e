import type { z } from 'zod';
import { alarmsRoutes } from '../alarms/routes.ts';
import { annotationRoutes } from '../annotation/routes.ts';
import { backupRoutes } from '../backup/routes.ts';
import { clinicRoutes } from '../clinic/routes.ts';
import { exchangeRoutes } from '../exchange/routes.ts';
import { labRoutes } from '../lab/routes.ts';
import { placementRoutes } from '../placement/routes.ts';
import { readingRoutes } from '../reading/routes.ts';
import { recordingRoutes } from '../recording/routes.ts';
import { reportRoutes } from '../report/routes.ts';
import { sharingRoutes } from '../sharing/routes.ts';
import type { Services } from '../services.ts';
import { sessionRoutes } from '../sessions/routes.ts';
import { appRoutes } from './app-routes.ts';

export const createRoutes = (services: Services) => ({
  ...appRoutes(services),
  ...sessionRoutes(services),
  ...alarmsRoutes(services),
  ...annotationRoutes(services),
  ...backupRoutes(services),
  ...clinicRoutes(services),
  ...exchangeRoutes(services),
  ...labRoutes(services),
  ...placementRoutes(services),
  ...readingRoutes(services),
  ...recordingRoutes(services),
  ...reportRoutes(services),
  ...sharingRoutes(services),
});

type Routes = ReturnType<typeof createRoutes>;

export type RouteName = keyof Routes;
export type RouteInput<Name extends RouteName> = z.input<Routes[Name]['input']>;
export type RouteOutput<Name extends RouteName> = Awaited<ReturnType<Routes[Name]['handle']>>;

/** Calls a route by name. The input may be left out where the route takes none. */
export type Call = <Name extends RouteName>(
  name: Name,
  ...input: undefined extends RouteInput<Name> ? [input?: RouteInput<Name>] : [input: RouteInput<Name>]
) => Promise<RouteOutput<Name>>;
