<script lang="ts">
  import AudioWaveform from '@lucide/svelte/icons/audio-waveform';
  import Check from '@lucide/svelte/icons/check';
  import Eraser from '@lucide/svelte/icons/eraser';
  import Footprints from '@lucide/svelte/icons/footprints';
  import Magnet from '@lucide/svelte/icons/magnet';
  import Minus from '@lucide/svelte/icons/minus';
  import Mountain from '@lucide/svelte/icons/mountain';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Ruler from '@lucide/svelte/icons/ruler';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import Tag from '@lucide/svelte/icons/tag';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { HEARTS, TWIN_HEARTS } from '../ui/hearts.ts';
  import type { Icon } from '../ui/icon.ts';
  import Segmented from '../ui/Segmented.svelte';
  import * as actions from './actions.ts';
  import type { Editor } from './editor.svelte.ts';

  let { editor }: { editor: Editor } = $props();

  interface Tool {
    icon: Icon;
    label: string;
    key: string;
    run(): unknown;
  }

  const HISTORY: Tool[] = [
    { icon: Undo, label: 'Undo', key: 'Ctrl+Z', run: () => editor.travel('undo') },
    { icon: Redo, label: 'Redo', key: 'Ctrl+Y', run: () => editor.travel('redo') },
  ];
  const BEATS: Tool[] = [
    { icon: Plus, label: 'Add', key: 'A', run: () => actions.addBeat(editor) },
    { icon: Minus, label: 'Delete', key: 'D', run: () => editor.edit({ type: 'delete', ...editor.target }) },
    { icon: Magnet, label: 'Snap', key: 'S', run: () => actions.snapBeats(editor) },
    { icon: Tag, label: 'Type', key: 'T', run: () => actions.chooseType(editor) },
    { icon: Check, label: 'Confirm', key: 'Enter', run: () => editor.edit({ type: 'confirm', ...editor.target }) },
    { icon: ScanSearch, label: 'Re-detect', key: 'R', run: () => actions.redetect(editor) },
  ];
  const MARKS: Tool[] = [
    { icon: AudioWaveform, label: 'Noise', key: 'X', run: () => actions.markSpan(editor, 'noise') },
    { icon: Mountain, label: 'Contraction', key: 'U', run: () => actions.markSpan(editor, 'contraction') },
    { icon: Footprints, label: 'Movement', key: 'B', run: () => actions.markSpan(editor, 'fetal movement') },
    { icon: StickyNote, label: 'Note', key: 'W', run: () => actions.writeNote(editor) },
    { icon: Eraser, label: 'Erase', key: 'E', run: () => actions.eraseMarks(editor) },
    { icon: Ruler, label: 'Calipers', key: 'C', run: () => actions.toggleCalipers(editor) },
  ];
</script>

{#snippet group(name: string, tools: Tool[])}
  <div class="group {name}">
    {#each tools as { icon: Glyph, label, key, run } (label)}
      <button class="quiet" aria-label={label} title="{label} ({key})" onclick={() => editor.run(run)}>
        <Glyph /><span>{label}</span>
      </button>
    {/each}
  </div>
{/snippet}

<div class="toolbar row compact" role="group" aria-label="Editing tools">
  <Segmented
    label="Heart to edit"
    options={editor.session.fetuses === 2 ? TWIN_HEARTS : HEARTS}
    bind:value={() => editor.heart, (heart) => editor.switchHeart(heart)}
  />
  {@render group('history', HISTORY)}
  {@render group('beats', BEATS)}
  {@render group('marks', MARKS)}
</div>

<style>
  .toolbar {
    container-type: inline-size;
    gap: 6px;
  }
  .group {
    display: flex;
  }
  .group + .group {
    padding-left: 6px;
    border-left: 1px solid var(--grid-major);
  }
  button {
    gap: 5px;
    padding: 0 7px;
  }
  .history span {
    display: none;
  }
  @container (width < 1240px) {
    .marks span {
      display: none;
    }
  }
  @container (width < 920px) {
    .beats span {
      display: none;
    }
  }
</style>
