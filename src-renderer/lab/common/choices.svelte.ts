import type { ParameterValues } from '../../../src-dsp/methods/definition/parameters.ts';
import type { BandEdges, FilterDesign } from '../../../src-dsp/model/filter.ts';

/** What is set in the lab. It outlives the screen, so that one setup can be tried on session after session. */
export const choices = $state({
  tool: 'methods' as 'methods' | 'filters',
  sessionId: '',
  methods: ['pinard', 'lpst3', 'ts', 'ts-jade'],
  /** By method; only those that were touched. */
  parameters: {} as Record<string, ParameterValues>,
  designs: ['lpst3', 'remez'] as FilterDesign[],
  tapCount: 1001,
  edgesHz: [35, 36, 48, 49] as BandEdges,
  rateHz: 1000,
});
