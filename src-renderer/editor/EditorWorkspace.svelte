<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { topDialog } from '../ui/modal.ts';
  import { query } from '../ui/query.svelte.ts';
  import type { Editor } from './editor.svelte.ts';
  import EditorLeads from './EditorLeads.svelte';
  import EditorStrip from './EditorStrip.svelte';
  import EditorToolbar from './EditorToolbar.svelte';
  import ReviewPanel from './ReviewPanel.svelte';
  import Tachogram from './Tachogram.svelte';

  let { editor }: { editor: Editor } = $props();

  let tachogramWidth = $state(0);
  let workspace: HTMLElement;
  const overview = query(
    () => (
      void editor.revision,
      tachogramWidth ? call('annotation.overview', { ...editor.scope, pixels: tachogramWidth }) : undefined
    ),
  );

  /** After a click, Space, Enter and the arrows should edit again, and not work the control that was clicked. */
  function takeKeys({ target }: Event): void {
    if (!(target instanceof HTMLSelectElement)) setTimeout(() => topDialog() ?? workspace?.focus());
  }

  function takeKeysFromList({ target }: Event): void {
    if (target instanceof HTMLSelectElement && target.matches(':hover')) workspace.focus();
  }
</script>

<div
  class="editor"
  role="group"
  aria-label="Beat editor"
  tabindex="-1"
  bind:this={workspace}
  {@attach (element) => element.focus()}
  onpointerup={takeKeys}
  onchange={takeKeysFromList}
>
  <div class="main">
    <EditorToolbar {editor} />
    <EditorLeads {editor} />
    <div class="trends">
      <Tachogram {editor} overview={overview.value} bind:width={tachogramWidth} />
      <EditorStrip {editor} />
    </div>
  </div>
  <ReviewPanel {editor} overview={overview.value} />
</div>

<style>
  .editor {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(256px, 16vw, 300px);
    min-height: 560px;
    outline: none;
  }
  .main {
    display: grid;
    grid-template: auto minmax(0, 1fr) clamp(150px, 23vh, 250px) / minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3) var(--space-3);
  }
  .trends {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 5fr) minmax(0, 4fr);
    gap: var(--space-2);
  }
</style>
