<!-- @component A session's verdict and alarms, as two cells of its row. -->
<script lang="ts">
  import { EVENT_NAMES } from '../../src-dsp/wording/event-names.ts';
  import type { Standing } from '../../src-main/archive/search/standing.ts';
  import Finding from '../ui/Finding.svelte';

  let { standing }: { standing: Standing } = $props();

  const { verdict, readVerdict, hasSecondHeart, signed, signedBy, alarms } = $derived(standing);
  const signature = $derived({ no: 'Not signed', 'in part': 'Signed in part', yes: `Signed by ${signedBy}` }[signed]);
  const words = $derived(
    readVerdict && readVerdict !== verdict?.verdict ? `Read as ${readVerdict}. ${signature}` : signature,
  );
</script>

<td>
  {#if verdict}<Finding {...verdict} />{:else}<span class="muted">Not read yet</span>{/if}
  {#if hasSecondHeart}<div><small><strong>{EVENT_NAMES['second-heart']}</strong></small></div>{/if}
  <div class="truncate muted" title={words}><small>{words}</small></div>
</td>
<td>
  {#if alarms.clinical}<div><strong>{alarms.clinical} clinical</strong></div>{/if}
  {#if alarms.technical}<small class="muted">{alarms.technical} technical</small>{/if}
  {#if !alarms.clinical && !alarms.technical}<span class="muted">None logged</span>{/if}
</td>
