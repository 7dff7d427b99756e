<!-- @component Whose beats are read. Absent while the machine's are the only ones. -->
<script lang="ts">
  import type { SessionReading } from '../../src-main/archive/reading/session-reading.ts';
  import { chosenBeats } from './chosen-beats.svelte.ts';

  let { sessionId, chosen, choices }: { sessionId: string } & Pick<SessionReading, 'chosen' | 'choices'> = $props();
</script>

{#if choices.length > 1}
  <label class="row">
    <span class="muted">Beats</span>
    <select value={chosen?.setId} onchange={(event) => chosenBeats.set(sessionId, event.currentTarget.value)}>
      {#each choices as { setId, name } (setId)}<option value={setId}>{name}</option>{/each}
    </select>
  </label>
{/if}
