<!-- @component Modal for as long as it is rendered. It is a form: Enter, or a submit button, calls `onsubmit`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';
  import Notice from './Notice.svelte';
  import { errorMessage } from './toasts.svelte.ts';

  interface Props {
    title: string;
    widthPx?: number;
    onclose: () => void;
    /** What it throws is shown in the dialog, which stays open. */
    onsubmit?: () => unknown;
    children: Snippet;
    actions?: Snippet;
  }
  let { title, widthPx = 480, onclose, onsubmit = onclose, children, actions }: Props = $props();

  const titleId = $props.id();
  let failure = $state('');
  let isSubmitting = false;

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    const first = dialog.querySelector<HTMLElement>(
      '.body :is(input, select, textarea):enabled, footer button:enabled',
    );
    first?.focus();
    return () => {
      dialog.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isSubmitting) return;
    isSubmitting = true;
    failure = '';
    try {
      await onsubmit();
    } catch (error) {
      failure = errorMessage(error);
    } finally {
      isSubmitting = false;
    }
  }

  function cancel(event: Event): void {
    event.preventDefault();
    onclose();
  }
</script>

<dialog {@attach open} aria-labelledby={titleId} oncancel={cancel} style:width="{widthPx}px">
  <form onsubmit={submit}>
    <header class="row">
      <h2 id={titleId} class="grow">{title}</h2>
      <IconButton icon={X} label="Close" onclick={onclose} />
    </header>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long body must scroll by keyboard) -->
    <div class="body stack" tabindex="0">
      {@render children()}
      {#if failure}<Notice kind="error">{failure}</Notice>{/if}
    </div>
    {#if actions}<footer class="row">{@render actions()}</footer>{/if}
  </form>
</dialog>

<style>
  dialog {
    --control-height: 34px;
    max-width: calc(100vw - 48px);
    padding: 0;
    border: 0;
    border-radius: 12px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: var(--text-body);
    white-space: normal;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
  form {
    display: flex;
    flex-direction: column;
    /* Clear of the alarm bar, which stays above a dialog. */
    max-height: calc(100vh - 112px);
  }
  header {
    padding: var(--space-4) var(--space-4) var(--space-2) var(--space-5);
    overflow-wrap: anywhere;
  }
  .body {
    gap: var(--space-4);
    padding: var(--space-1) var(--space-5) var(--space-5);
    overflow-y: auto;
    outline-offset: -2px;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  footer {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }
</style>
