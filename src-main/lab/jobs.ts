import { type BeatSeries, periodRange, seriesOfTimes } from '../../src-dsp/analysis/beat-series.ts';
import { evaluate } from '../../src-dsp/lab/evaluation.ts';
import type { PreviewRequest } from '../../src-dsp/lab/filter-view.ts';
import type { InspectionRequest } from '../../src-dsp/lab/inspection.ts';
import { rateView } from '../../src-dsp/lab/rate-view.ts';
import type { FilterSpec } from '../../src-dsp/model/filter.ts';
import type { Stretch } from '../../src-dsp/model/stretch.ts';
import type { JobContext } from '../platform/dsp/job.ts';
import type { TrialRequest } from './trial.ts';

interface Found {
  beats: BeatSeries;
  stretch: Stretch;
}

// Every DSP process loads this file, so what needs the methods' libraries is loaded only when it is asked for.
export const labJobs = {
  'lab.trial': (request: TrialRequest, { source, progress }: JobContext) =>
    import('./trial.ts').then(({ runTrial }) => runTrial(source, request, progress)),

  'lab.inspect': (request: InspectionRequest, { source }: JobContext) =>
    import('../../src-dsp/lab/inspection.ts').then(({ inspect }) => inspect(source, request)),

  'lab.evaluate': ({ reference, found }: { reference: Float64Array; found: Found[] }) => {
    const marks = seriesOfTimes(reference);
    return found.map(({ beats, stretch }) => ({ score: evaluate(marks, beats, stretch), periods: periodRange(beats) }));
  },

  'lab.rates': ({ reference, beats, stretch }: Found & { reference: Float64Array }) =>
    rateView(seriesOfTimes(reference), beats, stretch),

  'lab.filter': (spec: FilterSpec) =>
    import('../../src-dsp/lab/filter-view.ts').then(({ filterView }) => filterView(spec)),

  'lab.filterLengths': (spec: Omit<FilterSpec, 'tapCount'>) =>
    import('../../src-dsp/lab/filter-view.ts').then(({ responseByLength }) => responseByLength(spec)),

  'lab.filterPreview': (request: PreviewRequest, { source }: JobContext) =>
    import('../../src-dsp/lab/filter-view.ts').then(({ previewFilters }) => previewFilters(source, request)),
};
