import type { ParameterValues } from '../../../src-dsp/methods/definition/parameters.ts';
import type { BandEdges, FilterDesign } from '../../../src-dsp/model/filter.ts';

/** What is set in the lab. It outlives the screen, so that one setup can be tried on session after session. */
export const choices = $state({
  tool: 'methods' as 'methods' | 'filters',
  /** A session's id or a study's. */
  subjectId: '',
  methods: ['pinard', 'lpst3', 'ts', 'ts-jade'],
  /** By method; only those that were touched. */
  parameters: {} as Record<string, ParameterValues>,
  designs: ['lpst3', 'remez'] as FilterDesign[],
  tapCount: 1001,
  edgesHz: [35, 36, 48, 49] as BandEdges,
  rateHz: 1000,
});

/** Those of `methods` that are ticked, with their parameters, as plain data. */
export const chosenMethods = (methods: readonly { id: string }[]): { method: string; parameters: ParameterValues }[] =>
  methods
    .filter(({ id }) => choices.methods.includes(id))
    .map(({ id }) => ({ method: id, parameters: $state.snapshot(choices.parameters[id]) ?? {} }));
