<!-- @component A FIGO class, told by sign and weight: red and amber are kept for alarms. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { FigoClass } from '../../src-dsp/model/ctg.ts';
  import { VERDICT_NAMES } from '../../src-dsp/wording/verdict-words.ts';

  const SIGNS = {
    normal: CircleCheck,
    suspicious: TriangleAlert,
    pathological: OctagonAlert,
    'not enough signal': CircleDashed,
  };

  let { finding, name = VERDICT_NAMES[finding] }: { finding: FigoClass; name?: string } = $props();
  const Sign = $derived(SIGNS[finding]);
</script>

<span data-finding={finding}><Sign />{name}</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 0.35em;
    padding: 0.1em 0.5em;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 600;
    white-space: nowrap;
  }
  [data-finding='normal'] {
    color: var(--accent);
  }
  [data-finding='suspicious'] {
    box-shadow: inset 0 0 0 1.5px var(--text);
    color: var(--text);
  }
  [data-finding='pathological'] {
    background: var(--text);
    color: var(--surface);
  }
</style>
