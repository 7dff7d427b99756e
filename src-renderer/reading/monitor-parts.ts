import { eachFetus } from '../../src-dsp/model/ctg.ts';
import { worstBand } from '../../src-dsp/model/verdict.ts';
import { live } from '../bed/live.svelte.ts';
import type { MonitorParts } from '../bed/parts.ts';
import { type PiecedReading, runningReading } from './live-reading.svelte.ts';

const parts = {
  panels: [{ order: 0, load: () => import('./LivePanel.svelte') }],
  tile: [{ order: 0, load: () => import('./TileFinding.svelte') }],
  stripReading(): object {
    const reading = runningReading.value;
    if (!reading || reading.sessionId !== live.status?.sessionId) return {};
    const { baseline, events, twin, summary } = reading;
    const bands = eachFetus<PiecedReading>(reading).map(({ band }) => band);
    return { baseline, events, twin, band: summary.nst ? undefined : worstBand(bands) };
  },
};

export default parts satisfies MonitorParts;
