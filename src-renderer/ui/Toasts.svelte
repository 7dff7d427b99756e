<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import IconButton from './IconButton.svelte';
  import { dismissToast, toasts } from './toasts.svelte.ts';

  /** Only what joins the top layer after a modal dialog is seen above it. */
  function raise(element: HTMLElement): void {
    element.hidePopover();
    if (toasts().length) element.showPopover();
  }
</script>

<div class="toasts stack" popover="manual" {@attach raise}>
  {#each toasts() as { id, message, isError } (id)}
    <div class="toast row" role={isError ? 'alert' : 'status'}>
      {#if isError}<CircleAlert />{:else}<CircleCheck />{/if}
      <p class="grow">{message}</p>
      <IconButton icon={X} label="Dismiss" onclick={() => dismissToast(id)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    inset: auto 0 var(--space-6);
    max-width: min(640px, 90vw);
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
  }
  .toast {
    --surface-sunken: color-mix(in srgb, var(--surface) 18%, transparent);
    gap: var(--space-3);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border-radius: var(--radius-large);
    background: var(--text);
    box-shadow: var(--shadow);
    color: var(--surface);
    overflow-wrap: anywhere;
  }
</style>
