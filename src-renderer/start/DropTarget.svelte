<!-- @component Opens the files that are dropped anywhere on the window. -->
<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import { receiveFiles } from '../bridge/bridge.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { openFiles } from './open.ts';

  /** Entering a child fires before leaving its parent, so the window has been left only at zero. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  async function drop(event: DragEvent): Promise<void> {
    depth = 0;
    if (!hasFiles(event)) return;
    event.preventDefault();
    await openFiles(await receiveFiles([...(event.dataTransfer?.files ?? [])]));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth > 0}
  <div class="veil stack">
    <EmptyState
      icon={FileDown}
      title="Drop to open"
      message="Recordings, tables, or a zip of them. Drop a WFDB header together with its signal and annotation files."
    />
  </div>
{/if}

<style>
  .veil {
    position: fixed;
    z-index: 10;
    inset: var(--space-3);
    border: 2px dashed var(--accent);
    border-radius: 16px;
    background: color-mix(in srgb, var(--surface) 94%, transparent);
    pointer-events: none;
  }
</style>
