<!-- @component One key a mark, at the present of a recording. -->
<script lang="ts">
  import Footprints from '@lucide/svelte/icons/footprints';
  import HeartPulse from '@lucide/svelte/icons/heart-pulse';
  import Pill from '@lucide/svelte/icons/pill';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { VISIT_MARK_NAMES, type VisitMarkKind, visitMarkLabel } from '../../src-dsp/model/visit-mark.ts';
  import { archiveQuery } from '../archive/archive-query.ts';
  import { call } from '../bridge/bridge.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import { formatElapsed } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { liveMarks, reword } from './marks.svelte.ts';
  import VitalSignsDialog from './VitalSignsDialog.svelte';

  let { sessionId }: { sessionId: string } = $props();

  const MARKS = [
    { kind: 'movement', key: 'F', word: 'Movement', Glyph: Footprints },
    { kind: 'position', key: 'P', word: 'Position', Glyph: RotateCw },
    { kind: 'medication', key: 'M', word: 'Medication', Glyph: Pill },
    { kind: 'vitals', key: 'V', word: 'Vitals', Glyph: HeartPulse },
    { kind: 'note', key: 'N', word: 'Note', Glyph: StickyNote },
  ] as const;

  const marks = archiveQuery(() => call('marks.list', { id: sessionId }));
  const latest = $derived(marks.value?.at(-1));

  $effect(() => {
    liveMarks.marks = marks.value ?? [];
    return () => (liveMarks.marks = []);
  });

  async function add(kind: VisitMarkKind): Promise<void> {
    if (kind === 'vitals') return showDialog(VitalSignsDialog, { sessionId });
    const mark = await call('marks.add', { id: sessionId, kind });
    if (kind === 'medication' || kind === 'note') {
      await reword(sessionId, mark, `The mark is already on the strip, at ${formatElapsed(mark.seconds)}.`);
    }
  }

  useShortcuts(
    'Marks',
    MARKS.map(({ kind, key }) => ({ keys: [key], label: VISIT_MARK_NAMES[kind], isOnce: true, run: () => add(kind) })),
  );
</script>

<div class="row grow" role="group" aria-label="Marks">
  {#each MARKS as { kind, key, word, Glyph } (kind)}
    <button aria-label={VISIT_MARK_NAMES[kind]} aria-keyshortcuts={key} onclick={() => add(kind)}>
      <Glyph />
      {word}
      <kbd aria-hidden="true">{key}</kbd>
    </button>
  {/each}
  <output class="visually-hidden">{latest && `${formatElapsed(latest.seconds)} ${visitMarkLabel(latest)}`}</output>
  {#if latest}
    <IconButton
      icon={Undo}
      label="Remove the last mark: {visitMarkLabel(latest)}"
      onclick={() => call('marks.remove', { id: sessionId, markId: latest.id })}
    />
  {/if}
</div>

<style>
  div {
    gap: var(--space-1);
  }
  button {
    padding-inline: var(--space-2);
  }
  /* Without their pictures, the marks and the paper's controls share one line. */
  @media (width < 1500px) {
    [aria-keyshortcuts] :global(svg) {
      display: none;
    }
  }
</style>
