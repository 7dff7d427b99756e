<!-- @component The set in hand, its review queue and its comparison with another set. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Layers from '@lucide/svelte/icons/layers';
  import Lock from '@lucide/svelte/icons/lock';
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import { DOUBT_KINDS } from '../../src-dsp/model/annotation.ts';
  import { HEART_WORDS } from '../../src-dsp/model/fetus.ts';
  import { formatCount, formatNumber, formatScore } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Progress from '../ui/Progress.svelte';
  import { acceptPage, findDisagreement, manageSets } from './actions.ts';
  import EditHistory from './EditHistory.svelte';
  import type { Editor } from './editor.svelte.ts';
  import { toggleFinal } from './final.ts';
  import SetSelect from './SetSelect.svelte';
  import StudyPanel from './StudyPanel.svelte';
  import { DOUBT_NAMES } from './wording.ts';

  let { editor, overview }: { editor: Editor; overview?: RouteOutput<'annotation.overview'> } = $props();

  const kinds = $derived(
    DOUBT_KINDS.filter(
      (kind) => (kind !== 'overlap' || editor.heart !== 'maternal') && (kind !== 'disagreement' || editor.otherSetId),
    ),
  );
  const score = $derived(editor.otherSetId ? overview?.score : undefined);

  /** The tick follows the set, which may stay as it is. */
  function askFinal(event: Event): void {
    event.preventDefault();
    editor.run(() => toggleFinal(editor));
  }
</script>

<aside class="compact" aria-label="Review">
  {#if editor.study}<StudyPanel {editor} study={editor.study} />{/if}
  <section class="stack">
    <div class="row">
      <SetSelect label="Set" sets={editor.sets ?? []} bind:value={editor.setId} />
      <button title="List, start and import sets (L)" onclick={() => editor.run(() => manageSets(editor))}>
        <Layers />Sets
      </button>
    </div>
    <div class="row">
      <span class="muted grow numeric" data-testid="beat-count">
        {overview ? formatCount(overview.beatCount, `${HEART_WORDS[editor.heart]} beat`) : ''}
      </span>
      {#if editor.set?.kind !== 'own'}
        <span class="badge" title="Your first edit starts a copy"><Lock />Read-only</span>
      {:else}
        <label class="row">
          <input type="checkbox" checked={editor.set.isFinal} onclick={askFinal} />Final
        </label>
      {/if}
    </div>
  </section>

  <section class="stack">
    <h2 class="eyebrow">Review queue</h2>
    <div>
      {#each kinds as kind (kind)}
        <label class="row kind">
          <input type="checkbox" value={kind} bind:group={editor.doubtKinds.value} />
          <span class="grow">{DOUBT_NAMES[kind]}</span>
          <strong class="numeric" data-testid="doubts-{kind}">{formatNumber(overview?.doubtCounts[kind])}</strong>
        </label>
      {/each}
    </div>
    <div class="row">
      <button onclick={() => editor.run(() => editor.find('doubt', 1))}>Next <kbd>N</kbd></button>
      <button class="primary grow" onclick={() => editor.run(() => acceptPage(editor))}>
        Accept page <kbd>Space</kbd>
      </button>
    </div>
    <Progress label="Reviewed" fraction={(overview?.reviewedSeconds ?? 0) / editor.session.durationSeconds} />
  </section>

  <section class="stack">
    <h2 class="eyebrow">Compare with</h2>
    <SetSelect
      label="Compare with"
      none="No other set"
      sets={editor.sets?.filter(({ id }) => id !== editor.setId) ?? []}
      bind:value={editor.otherSetId}
    />
    {#if score}
      <dl class="scores numeric" title="Against the other set as the reference, within 50 ms">
        <div>
          <dt>Se %</dt>
          <dd>{formatScore(score.sensitivity)}</dd>
        </div>
        <div>
          <dt>PPV %</dt>
          <dd>{formatScore(score.precision)}</dd>
        </div>
        <div>
          <dt>F1 %</dt>
          <dd data-testid="f1">{formatScore(score.f1)}</dd>
        </div>
        <div>
          <dt>Error ms</dt>
          <dd>{formatNumber(score.timingErrorMs, 1)}</dd>
        </div>
      </dl>
      <div class="row">
        <span class="grow numeric">
          {formatNumber(score.falseNegatives)} missed, {formatNumber(score.falsePositives)} extra
        </span>
        <IconButton
          icon={ChevronLeft}
          label="Previous disagreement (K)"
          onclick={() => editor.run(() => findDisagreement(editor, -1))}
        />
        <IconButton
          icon={ChevronRight}
          label="Next disagreement (J)"
          onclick={() => editor.run(() => findDisagreement(editor, 1))}
        />
      </div>
      {#if score.unscored > 0}
        <small data-testid="unscored">
          <strong>{formatCount(score.unscored, 'beat')} not scored</strong>: before, after or in a pause of the other
          set.
        </small>
      {/if}
    {/if}
  </section>

  <EditHistory {editor} />
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    min-height: 0;
    overflow-y: auto;
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  section {
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .kind {
    padding: 2px 0;
  }
  strong {
    font-weight: 600;
  }
  .row > button {
    flex-shrink: 0;
    padding: 0 var(--space-2);
  }
  .scores {
    display: flex;
    justify-content: space-between;
  }
  dt {
    color: var(--text-muted);
    font-size: 11px;
  }
  dd {
    font-size: var(--text-large);
    font-weight: 600;
  }
</style>
