<!-- @component Chooses the port on which a bed presents itself to a central station. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { BedSummary } from '../../src-main/ward/ward.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { query } from '../ui/query.svelte.ts';

  let { bed, onclose }: { bed: BedSummary; onclose: () => void } = $props();

  const ports = query(() => call('recording.ports'));
  const protocols = query(() => call('recording.protocols'));
  const bauds = $derived(protocols.value?.find(({ id }) => id === 'series50')?.bauds ?? []);
  let port = $state(untrack(() => bed.output?.port ?? ''));
  let baud = $state(untrack(() => bed.output?.baud ?? 1200));

  async function set(output: { port: string; baud: number } | null): Promise<void> {
    await call('beds.setOutput', { bedId: bed.id, output });
    onclose();
  }
</script>

<Dialog title="Send {bed.label} to a central station" widthPx={520} {onclose} onsubmit={() => set({ port, baud })}>
  <p class="muted">
    The bed presents itself as a Series 50 CTG monitor. The station gets the traces about 5 s late, with no name and
    none of Pinard's alarms.
  </p>
  <Field
    label="Port or address"
    hint="Such as COM4. An address such as tcp://0.0.0.0:7100 is open to that whole network"
  >
    <input required spellcheck="false" list="output-ports" bind:value={port} />
  </Field>
  <datalist id="output-ports">
    {#each ports.value ?? [] as { path, name } (path)}<option value={path}>{name}</option>{/each}
  </datalist>
  <Field label="Baud rate">
    <select bind:value={baud}>
      {#each bauds as value (value)}<option {value}>{value}</option>{/each}
    </select>
  </Field>
  {#snippet actions()}
    {#if bed.output}<button type="button" onclick={() => set(null)}>Stop sending</button>{/if}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Send</button>
  {/snippet}
</Dialog>
