<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import type { Entry } from '../../src-dsp/model/annotation.ts';
  import { BEAT_TYPES } from '../../src-dsp/model/mark.ts';
  import { formatElapsed, formatNumber } from '../ui/format.ts';
  import type { Editor } from './editor.svelte.ts';

  /** `beats` are those in view, of the heart in hand. */
  let { editor, beats }: { editor: Editor; beats: readonly Entry[] } = $props();

  const description = $derived.by(() => {
    const { selection, cursorSeconds, heart } = editor;
    if (selection) return `${formatNumber(selection.endSeconds - selection.startSeconds, 2)} s selected`;
    const index = beats.findIndex(({ seconds }) => seconds === cursorSeconds);
    if (index < 0) return '';
    const { code, confidence, isConfirmed, isAfterGap } = beats[index];
    const intervalMs = index > 0 && !isAfterGap && 1000 * (cursorSeconds - beats[index - 1].seconds);
    return [
      `${BEAT_TYPES.find((type) => type.code === code)?.name} ${heart} beat`,
      intervalMs && `RR ${formatNumber(intervalMs)} ms`,
      isConfirmed ? 'confirmed' : confidence !== undefined && `confidence ${formatNumber(100 * confidence)} %`,
    ]
      .filter(Boolean)
      .join(' · ');
  });
</script>

<div class="row numeric">
  <strong data-testid="cursor">{formatElapsed(editor.cursorSeconds, 3)}</strong>
  <span class="muted" data-testid="beat">{description}</span>
  <p class="row grow" class:refusal={editor.status.isRefusal} role="status" data-testid="status">
    {#if editor.status.isRefusal}<CircleAlert />{/if}<span class="truncate" title={editor.status.text}>
      {editor.status.text}
    </span>
  </p>
</div>

<style>
  div {
    gap: var(--space-3);
    height: 30px;
    padding: 0 10px;
    border-top: 1px solid var(--border);
    font-size: 13px;
    white-space: nowrap;
  }
  strong {
    font-weight: 600;
  }
  p {
    justify-content: flex-end;
    gap: 6px;
    color: var(--accent);
    font-weight: 540;
  }
  .refusal {
    color: var(--text);
    font-weight: 650;
  }
</style>
