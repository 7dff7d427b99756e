<!-- @component Whether a session is read as a non-stress test or by FIGO. -->
<script lang="ts">
  import type { CtgSummary } from '../../src-dsp/model/ctg.ts';
  import { VISIT_KIND_OPTIONS } from '../bed/visit-kind.ts';
  import { call } from '../bridge/bridge.ts';
  import Segmented from '../ui/Segmented.svelte';

  let { sessionId, summary }: { sessionId: string; summary: CtgSummary } = $props();
</script>

<Segmented
  label="Kind of visit"
  options={VISIT_KIND_OPTIONS}
  bind:value={() => (summary.nst ? 'antenatal' : 'labour'), (kind) => call('visit.setKind', { id: sessionId, kind })}
/>
