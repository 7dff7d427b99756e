import type { z } from 'zod';
import { alarmRoutes } from '../ward/alarm-routes.ts';
import type { accountRoutes } from '../archive/accounts/routes.ts';
import { annotationRoutes } from '../archive/annotation/routes.ts';
import { backupRoutes } from '../archive/backup/routes.ts';
import { bedRoutes } from '../ward/bed-routes.ts';
import { patientRoutes } from '../archive/patients/routes.ts';
import { exportRoutes } from '../archive/export/routes.ts';
import { labRoutes } from '../lab/routes.ts';
import { placementRoutes } from '../ward/placement-routes.ts';
import { readingRoutes } from '../archive/reading/routes.ts';
import { recordingRoutes } from '../ward/recording-routes.ts';
import { reportRoutes } from '../archive/report/routes.ts';
import { sharingRoutes } from '../ward/sharing-routes.ts';
import { searchRoutes } from '../archive/search/routes.ts';
import type { Services } from './services.ts';
import { correctRateRoutes } from '../archive/sessions/correct-rate-routes.ts';
import { sessionRoutes } from '../archive/sessions/routes.ts';
import { studyRoutes } from '../archive/studies/routes.ts';
import { appRoutes } from './app-routes.ts';
// Whoever reads the routes' types needs the jobs' types too.
import type {} from './jobs.ts';

export const createRoutes = (services: Services) => ({
  ...appRoutes(services),
  ...sessionRoutes(services),
  ...correctRateRoutes(services),
  ...alarmRoutes(services),
  ...annotationRoutes(services),
  ...backupRoutes(services),
  ...bedRoutes(services),
  ...patientRoutes(services),
  ...exportRoutes(services),
  ...labRoutes(services),
  ...placementRoutes(services),
  ...readingRoutes(services),
  ...recordingRoutes(services),
  ...reportRoutes(services),
  ...searchRoutes(services),
  ...sharingRoutes(services),
  ...studyRoutes(services),
});

type Routes = ReturnType<typeof createRoutes> & ReturnType<typeof accountRoutes>;

export type RouteName = keyof Routes;
export type RouteInput<Name extends RouteName> = z.input<Routes[Name]['input']>;
export type RouteOutput<Name extends RouteName> = Awaited<ReturnType<Routes[Name]['handle']>>;

/** Calls a route by name. The input may be left out where the route takes none. */
export type Call = <Name extends RouteName>(
  name: Name,
  ...input: undefined extends RouteInput<Name> ? [input?: RouteInput<Name>] : [input: RouteInput<Name>]
) => Promise<RouteOutput<Name>>;
