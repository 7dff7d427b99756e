import path from 'node:path';
import { z } from 'zod';
import type { Heart } from '../../src-dsp/model/detection.ts';
import { FILTER_DESIGN_IDS, FILTER_DESIGNS, type FilterSpec, MAX_FILTER_TAPS } from '../../src-dsp/model/filter.ts';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { MAX_ECG_RATE_HZ, MIN_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
import { writeFiles } from '../formats/common/output-files.ts';
import type { SetSummary } from '../archive/annotation/sets.ts';
import type { AnnotationServices } from '../archive/annotation/sets.ts';
import { route } from '../platform/route.ts';
import { type ChosenFile, chosenFile } from '../platform/chosen-files.ts';
import { sessionId, studyId } from '../platform/schemas.ts';
import { toCsv } from './csv.ts';
import { Inspector } from './inspector.ts';
import { rankStudy } from './rank-study.ts';
import { LabRuns } from './runs.ts';

const MAX_VIEW_SECONDS = 10;
/** As references, after any set that is marked final: one still being edited may be half done. */
const TRUST: SetSummary['kind'][] = ['imported', 'own', 'machine', 'lab'];
/** Parks-McClellan takes over a second from here on, so it becomes a task that can be cancelled. */
const SLOW_REMEZ_TAPS = 1200;

const session = z.object({ id: sessionId });
const run = z.object({ runId: z.int() });
const against = { heart: z.enum(['fetal', 'maternal']), setId: z.string().optional() };
const view = { startSeconds: z.number().min(0), seconds: z.number().positive().max(MAX_VIEW_SECONDS) };
const band = { edgesHz: z.tuple([z.number(), z.number(), z.number(), z.number()]), rateHz: z.number() };
const methods = z
  .array(z.object({ method: z.string(), parameters: z.record(z.string(), z.number().or(z.string())) }))
  .min(1);
const design = z.enum(FILTER_DESIGN_IDS);

export const labRoutes = (services: AnnotationServices) => {
  const { sets, tasks, dsp, sessions, files } = services;
  const labRuns = new LabRuns(services);
  const inspector = new Inspector(services, labRuns);
  const referenceBeats = (id: string, heart: Heart, setId?: string) =>
    Float64Array.from(setId ? sets.contents({ id, setId })[heart] : [], ({ seconds }) => seconds);

  /** The save dialog has already asked about replacing the file. */
  async function save(target: ChosenFile, content: string | Uint8Array) {
    const file = files.pathOf(target);
    await writeFiles(path.dirname(file), [{ name: path.basename(file), chunks: () => [content] }], true);
    return { name: target.name };
  }

  function designOne(spec: FilterSpec) {
    if (spec.design !== 'remez' || spec.tapCount < SLOW_REMEZ_TAPS) return dsp.ask('lab.filter', spec);
    const title = `${FILTER_DESIGNS.remez}, ${spec.tapCount} taps`;
    return tasks.run({ kind: 'lab-filter', title }, ({ signal }) => dsp.run('lab.filter', spec, { signal }));
  }

  return {
    'lab.methods': route(z.void(), async () => (await import('../../src-dsp/lab/catalogue.ts')).describeMethods()),

    /** The sets that results can be scored against. The first is the default. */
    'lab.references': route(session, ({ id }) =>
      sets
        .list(id)
        .sort((a, b) => Number(b.isFinal) - Number(a.isFinal) || TRUST.indexOf(a.kind) - TRUST.indexOf(b.kind))
        .map((set) => ({ id: set.id, name: set.name, isMachine: set.kind === 'machine' || set.kind === 'lab' })),
    ),

    'lab.run': route(
      session.extend({
        startSeconds: z.number().min(0).optional(),
        endSeconds: z.number().optional(),
        leads: z.array(z.string()).min(1).optional(),
        methods,
      }),
      async (request) => ({ refusals: await labRuns.run(request) }),
    ),

    'lab.rankStudy': route(z.object({ studyId, heart: against.heart, methods }), (input) => rankStudy(services, input)),

    'lab.results': route(session.extend(against), async ({ id, heart, setId }) => {
      const runs = labRuns.list(id);
      if (!runs.length) return [];
      const found = runs.map(({ stretch, [heart]: beats }) => ({ stretch, beats }));
      const figures = await dsp.ask('lab.evaluate', { reference: referenceBeats(id, heart, setId), found });
      return runs.map(({ runId, method, parameters, stretch, leads, cpuSeconds, [heart]: beats }, r) => ({
        runId,
        method,
        parameters,
        stretch,
        leads,
        cpuSeconds,
        beatCount: beats.seconds.length,
        ...figures[r],
      }));
    }),

    'lab.rates': route(run.extend(against), ({ runId, heart, setId }) => {
      const { sessionId: id, stretch, [heart]: beats } = labRuns.get(runId);
      return dsp.ask('lab.rates', { reference: referenceBeats(id, heart, setId), beats, stretch });
    }),

    'lab.stage': route(
      run.extend({ ...view, stage: z.int().min(0).optional() }),
      ({ runId, startSeconds, seconds, stage }) =>
        inspector.view(runId, { startSeconds, endSeconds: startSeconds + seconds }, stage),
    ),

    'lab.keep': route(run, ({ runId }) => ({ name: labRuns.keep(runId) })),

    'lab.clear': route(session, ({ id }) => labRuns.clear(id)),

    'lab.filter': route(z.object({ design, tapCount: z.number(), ...band }), designOne),

    'lab.filterLengths': route(z.object({ designs: z.array(design), ...band }), ({ designs, ...rest }) =>
      tasks.run({ kind: 'lab-filter', title: 'Measuring each length' }, async ({ signal, onProgress }) => {
        const measured = [];
        for (const one of designs) {
          measured.push({
            design: one,
            lengths: await dsp.run('lab.filterLengths', { design: one, ...rest }, { signal }),
          });
          onProgress(measured.length / designs.length);
        }
        return measured;
      }),
    ),

    'lab.filterPreview': route(
      session.extend({
        ...view,
        channel: z.int().min(0),
        rateHz: z.number(),
        filters: z
          .array(z.instanceof(Float64Array).refine(({ length }) => length <= 2 * MAX_FILTER_TAPS))
          .max(FILTER_DESIGN_IDS.length),
      }),
      ({ id, seconds, ...request }) => {
        const source = sessions.source(id);
        if (request.channel >= source.channels.length) throw new InputError('This session has no such channel.');
        if (request.rateHz < MIN_ECG_RATE_HZ || request.rateHz > MAX_ECG_RATE_HZ) {
          throw new InputError(`A preview needs a rate from ${MIN_ECG_RATE_HZ} to ${MAX_ECG_RATE_HZ} Hz.`);
        }
        return dsp.ask('lab.filterPreview', { ...request, endSeconds: request.startSeconds + seconds }, { source });
      },
    ),

    'lab.saveTable': route(
      z.object({ target: chosenFile, rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) }),
      ({ target, rows }) => save(target, toCsv(rows)),
    ),

    'lab.saveImage': route(z.object({ target: chosenFile, png: z.instanceof(Uint8Array) }), ({ target, png }) =>
      save(target, png),
    ),
  };
};
