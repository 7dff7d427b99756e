import type { VisitKind } from '../../src-dsp/model/pregnancy.ts';
import { preference } from '../shell/preferences.svelte.ts';

export const VISIT_KIND_OPTIONS: { value: VisitKind; label: string }[] = [
  { value: 'antenatal', label: 'Antenatal' },
  { value: 'labour', label: 'In labour' },
];

/** What the next recording will be. It is remembered, since a clinic does one kind all day. */
export const nextVisitKind = preference<VisitKind>('visit.kind', 'labour');
