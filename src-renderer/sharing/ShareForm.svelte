<script lang="ts">
  import { untrack } from 'svelte';
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { networkName, type Shown } from './share.ts';
  import Unencrypted from './Unencrypted.svelte';

  let { choices, shown, onclose }: { shown: Shown; choices: RouteOutput<'sharing.choices'>; onclose: () => void } =
    $props();

  const last = untrack(() => choices);
  let bedLabel = $state(last.bedLabel);
  let address = $state((last.networks.find((known) => known.address === last.address) ?? last.networks[0])?.address);
  let port = $state(last.port || null);
  let outlastsRecording = $state(false);

  const start = (): Promise<void> =>
    call('sharing.start', { ...shown, bedLabel, address, port: port ?? 0, outlastsRecording });
</script>

<Dialog title={shown.isWard ? 'Share the ward' : 'Share this monitor'} widthPx={520} {onclose} onsubmit={start}>
  <p class="muted">Whoever has the link sees the rates, the strip and the alarms, and can change nothing.</p>
  {#if shown.isWard}<p>They see each bed under its label, and no patient’s name.</p>{:else}
    <Field label="Bed label" hint="All that viewers are told of her. Do not use her name.">
      <input bind:value={bedLabel} required maxlength="30" autocomplete="off" />
    </Field>{/if}
  <div class="where">
    <Field label="Network" hint="The phone must be on the same one.">
      <select bind:value={address} required>
        {#each choices.networks as network (network.name + network.address)}
          <option value={network.address}>{networkName(network)}</option>
        {/each}
      </select>
    </Field>
    <Field label="Port"><input type="number" min="1" max="65535" placeholder="Any" bind:value={port} /></Field>
  </div>
  {#if !shown.isWard}<label class="row">
      <input type="checkbox" bind:checked={outlastsRecording} /> Keep the link for later recordings, as for a ward screen
    </label>{/if}
  {#if choices.hasCertificate}<p>The link will be encrypted.</p>{:else}<Unencrypted />{/if}
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Start sharing</button>
  {/snippet}
</Dialog>

<style>
  .where {
    display: grid;
    grid-template-columns: 1fr 100px;
    gap: var(--space-3);
  }
</style>
