<!-- @component The serial ports, kept up to date as cables come and go, and a field for any other address. -->
<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { onMount, untrack } from 'svelte';
  import { call } from '../../bridge/bridge.ts';
  import Field from '../../ui/Field.svelte';
  import { query } from '../../ui/query.svelte.ts';

  let { port = $bindable() }: { port: string | undefined } = $props();

  const REFRESH_MS = 1500;

  const ports = query(() => call('recording.ports'));
  let knownPaths: string[] | undefined;

  onMount(() => {
    const timer = setInterval(ports.refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });

  // A port that has just been plugged in is the one that is meant.
  $effect(() => {
    const paths = ports.value?.map(({ path }) => path);
    if (!paths) return;
    const added = knownPaths && paths.find((path) => !knownPaths?.includes(path));
    knownPaths = paths;
    if (added) port = added;
    else if (paths.length === 1 && untrack(() => port) === undefined) port = paths[0];
  });
</script>

<div class="stack ports" role="group" aria-label="Ports found">
  {#each ports.value ?? [] as { path, name } (path)}
    <button type="button" aria-pressed={port === path} onclick={() => (port = path)}>
      <Usb /> <span class="grow truncate">{name}</span> <span class="muted">{path}</span>
    </button>
  {:else}
    <p class="row none muted"><Usb /> Plug the device in, and it will appear here.</p>
  {/each}
</div>
<Field label="Port or address" hint="Such as /dev/ttyUSB0 or COM3; for Wi-Fi, tcp://192.168.4.1:7070">
  <input required spellcheck="false" bind:value={port} />
</Field>

<style>
  .ports {
    gap: var(--space-1);
  }
  button {
    height: 42px;
    text-align: left;
  }
  .none {
    height: 42px;
    padding: 0 var(--space-3);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius);
  }
</style>
