import { annotationSchema } from './schema/annotation.ts';
import { clinicSchema } from './schema/clinic.ts';
import { toFormat2 } from './schema/format-2.ts';
import { readingSchema } from './schema/reading.ts';
import { studiesSchema } from './schema/studies.ts';
import { coreSchema } from './schema/core.ts';

/** Format 1. A released format never changes: later ones are reached through MIGRATIONS. */
export const FIRST_SCHEMA = [coreSchema, annotationSchema, clinicSchema, readingSchema].join('\n');

/** SQL that turns format 1 into 2, 2 into 3, and so on. */
export const MIGRATIONS: readonly string[] = [[toFormat2, studiesSchema].join('\n')];
