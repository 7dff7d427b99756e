<script lang="ts">
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import { onMount } from 'svelte';
  import { call, on } from '../bridge/bridge.ts';
  import type { Session } from '../shell/feature.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { manageSets } from './actions.ts';
  import { Editor } from './editor.svelte.ts';
  import EditorWorkspace from './EditorWorkspace.svelte';
  import NextRecord from './NextRecord.svelte';

  let { session }: { session: Session } = $props();

  const editor = new Editor(() => session);

  async function refresh({ id, stretch }: { id: string; stretch?: unknown }): Promise<void> {
    if (id !== session.id) return;
    if (!stretch && editor.sets) await editor.loadSets();
    editor.revision++;
  }

  onMount(() => void editor.open());
  onMount(() => on('annotation.changed', refresh));
  onMount(() => on('analysis.changed', refresh));
</script>

{#if editor.set}
  <EditorWorkspace {editor} />
{:else if editor.sets}
  <EmptyState
    icon={PencilLine}
    title="No beats to edit yet"
    message="The machine’s beats appear here once the recording is analysed. You can also start from nothing, or import an annotation file."
  >
    <button class="primary" onclick={() => call('analysis.start', { id: session.id })}>Analyse</button>
    <button onclick={() => manageSets(editor)}>Start or import a set…</button>
    {#if editor.study}<NextRecord {editor} study={editor.study} />{/if}
  </EmptyState>
{/if}
