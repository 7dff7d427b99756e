<!-- @component The disagreement at the cursor, and a key for each way to settle it. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Entry } from '../../src-dsp/model/annotation.ts';
  import { markSymbol, NORMAL_BEAT } from '../../src-dsp/model/mark.ts';
  import { MAX_ANNOTATORS } from '../../src-dsp/model/study.ts';
  import { call } from '../bridge/bridge.ts';
  import { formatCount } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { goToDispute, settle } from './adjudication.ts';
  import type { Editor } from './editor.svelte.ts';

  let { editor }: { editor: Editor } = $props();

  const DIGITS = Array.from({ length: MAX_ANNOTATORS }, (_, index) => String(index + 1));

  const found = query(() => (void editor.revision, call('studies.dispute', editor.place)));
  const { dispute, openCount } = $derived(found.value ?? { dispute: undefined, openCount: undefined });
  $effect(() => {
    editor.dispute = dispute;
    return () => (editor.dispute = undefined);
  });

  const choose = (annotator?: number): void => editor.run(() => settle(editor, annotator));
  const step = (direction: 1 | -1): void => editor.run(() => goToDispute(editor, direction));

  // These stay bound when nothing is left, so that one key too many does not retype a beat.
  useShortcuts('Adjudicate', [
    { keys: DIGITS, label: 'Take that annotator’s beats', isOnce: true, run: (key) => choose(Number(key) - 1) },
    { keys: ['Z'], label: 'Keep the reference as it stands here', isOnce: true, run: () => choose() },
    { keys: ['J', 'K'], label: 'Next, previous open disagreement', run: (key) => step(key === 'J' ? 1 : -1) },
  ]);

  function describe(beats: readonly Entry[]): string {
    const types = new Set(beats.filter(({ code }) => code !== NORMAL_BEAT).map(({ code }) => markSymbol(code)));
    return beats.length === 0 ? 'no beat' : [formatCount(beats.length, 'beat'), ...types].join(', ');
  }
</script>

<div class="row">
  <strong class="grow numeric" data-testid="open-disputes">
    {openCount === undefined ? '' : formatCount(openCount, 'open disagreement')}
  </strong>
  {#if openCount}
    <IconButton icon={ChevronLeft} label="Previous open disagreement (K)" onclick={() => step(-1)} />
    <IconButton icon={ChevronRight} label="Next open disagreement (J)" onclick={() => step(1)} />
  {/if}
</div>
{#if dispute}
  {#each dispute.versions as { annotator, name, beats } (annotator)}
    <button onclick={() => choose(annotator)}>
      <kbd>{annotator + 1}</kbd><span class="grow truncate">{name}</span><span class="muted">{describe(beats)}</span>
    </button>
  {/each}
  <button title="Neither: the beats that the reference has here now, with any that you add" onclick={() => choose()}>
    <kbd>Z</kbd><span class="grow">As it stands</span>
  </button>
{/if}

<style>
  button {
    padding: 0 var(--space-2);
    text-align: left;
  }
  strong {
    font-weight: 600;
  }
</style>
