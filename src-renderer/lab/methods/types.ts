import type { RouteOutput } from '../../../src-main/app/routes.ts';

export type Method = RouteOutput<'lab.methods'>[number];
export type Result = RouteOutput<'lab.results'>[number];
