<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import IconButton from './IconButton.svelte';
  import { stayAboveDialogs } from './modal.ts';
  import { dismissToast, toasts } from './toasts.svelte.ts';
</script>

{#if toasts().length}
  <div>
    <div class="toasts stack" {@attach stayAboveDialogs}>
      {#each toasts() as { id, message, isError } (id)}
        <div class="toast row" role={isError ? 'alert' : 'status'}>
          {#if isError}<CircleAlert />{:else}<CircleCheck />{/if}
          <p class="grow">{message}</p>
          <IconButton icon={X} label="Dismiss" onclick={() => dismissToast(id)} />
        </div>
      {/each}
    </div>
  </div>
{/if}

<style>
  .toasts {
    position: fixed;
    z-index: 10;
    inset: auto 0 var(--space-6);
    width: fit-content;
    margin: auto;
    max-width: min(640px, 90vw);
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
  }
  /* Over a dialog, and clear of its buttons. */
  .toasts:popover-open {
    inset: auto var(--space-4) var(--space-4) auto;
    max-width: max(220px, 50vw - 320px);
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
