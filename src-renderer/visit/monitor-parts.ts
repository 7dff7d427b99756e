import type { MonitorParts } from '../bed/parts.ts';
import { stripMarks } from './marks.svelte.ts';

export default {
  details: [{ order: 0, load: () => import('../archive/PatientLabel.svelte') }],
  toolbar: [{ order: 0, load: () => import('./MarkButtons.svelte') }],
  stripMarks,
} satisfies MonitorParts;
