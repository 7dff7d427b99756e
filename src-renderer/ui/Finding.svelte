<!-- @component A verdict, shown by an icon and the weight of its text: red and amber are kept for alarms. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Verdict } from '../../src-dsp/model/verdict.ts';
  import { VERDICT_NAMES } from '../../src-dsp/wording/verdict-words.ts';

  interface Props {
    verdict: Verdict;
    /** Without it, a normal or reactive verdict has no tick. */
    isReassuring?: boolean;
    name?: string;
  }
  let { verdict, isReassuring = false, name = VERDICT_NAMES[verdict] }: Props = $props();

  const SIGNS = {
    good: CircleCheck,
    qualified: CircleAlert,
    amiss: TriangleAlert,
    grave: OctagonAlert,
    open: CircleDashed,
  };
  const TONES: Record<Verdict, keyof typeof SIGNS> = {
    normal: 'qualified',
    reactive: 'qualified',
    suspicious: 'amiss',
    'non-reactive': 'amiss',
    pathological: 'grave',
    'not enough signal': 'open',
    incomplete: 'open',
  };

  const tone = $derived(isReassuring && TONES[verdict] === 'qualified' ? 'good' : TONES[verdict]);
  const Sign = $derived(SIGNS[tone]);
</script>

<span data-tone={tone}><Sign />{name}</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 0.35em;
    padding: 0.1em 0.5em;
    border-radius: var(--radius);
    color: var(--text);
    font-weight: 600;
    white-space: nowrap;
  }
  [data-tone='open'] {
    color: var(--text-muted);
  }
  [data-tone='good'] {
    color: var(--accent);
  }
  [data-tone='amiss'] {
    box-shadow: inset 0 0 0 1.5px var(--text);
  }
  [data-tone='grave'] {
    background: var(--text);
    color: var(--surface);
  }
</style>
