<!-- @component Where the record stands in its study, and the way on. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { hasAnnotator, heartsOf, RECORD_STATES, type Study } from '../../src-dsp/model/study.ts';
  import { call, on } from '../bridge/bridge.ts';
  import { href } from '../shell/router.svelte.ts';
  import { AGREEMENT_MEANING, formatAgreement } from '../study/wording.ts';
  import { query } from '../ui/query.svelte.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { adjudicate } from './adjudication.ts';
  import AdjudicationPanel from './AdjudicationPanel.svelte';
  import type { Editor } from './editor.svelte.ts';
  import NextRecord from './NextRecord.svelte';

  let { editor, study }: { editor: Editor; study: Study } = $props();

  const listed = query(() => call('studies.workList', { studyId: study.id, id: editor.session.id }));
  // An edit changes nothing that is shown here, and counting a long record again takes a while.
  onMount(() =>
    on('annotation.changed', ({ id, stretch }) => id === editor.session.id && !stretch && listed.refresh()),
  );
  const record = $derived(listed.value?.records.at(0));
  const isReference = $derived(editor.set?.study?.role === 'reference');
  const awaited = $derived(study.annotators.filter((_, index) => !record?.work[index]?.isFinal));

  const start = (): void => editor.run(() => adjudicate(editor));
  useShortcuts('Adjudicate', [{ keys: ['Y'], label: 'Adjudicate this record', isOnce: true, run: start }]);
</script>

<section class="stack" aria-label="Study">
  <div class="row">
    <div class="grow">
      <div class="truncate"><a href={href('studies', study.id)} title="The work list">{study.name}</a></div>
      <small class="muted" data-testid="record-state">
        {record ? `${record.code} · ${RECORD_STATES[record.state]}` : '\u00a0'}
      </small>
    </div>
    <NextRecord {editor} {study} />
  </div>
  {#if record?.agreement}
    <small title={AGREEMENT_MEANING}>
      Agreement: {heartsOf(study)
        .map((heart, index) => `${heart} ${formatAgreement(record.agreement?.[index])} %`)
        .join(', ')}
    </small>
  {/if}
  {#if isReference}
    {#key editor.setId}<AdjudicationPanel {editor} />{/key}
  {:else if record?.state === 'annotated' || record?.state === 'adjudicating'}
    <button class="primary" onclick={start}>Adjudicate <kbd>Y</kbd></button>
  {:else if record && !hasAnnotator(study, editor.operator)}
    <small class="muted">{editor.operator} is not an annotator here, so your edits do not count in the study.</small>
  {:else if editor.set?.kind === 'own' && editor.set.study?.id !== study.id}
    <small class="muted">This set is not part of the study.</small>
  {:else if editor.studySet?.isFinal && awaited.length > 0}
    <small class="muted">Waiting for {awaited.join(', ')}.</small>
  {/if}
</section>

<style>
  section {
    gap: 6px;
    padding: var(--space-2) var(--space-4) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  a {
    font-weight: 600;
  }
  .row > :global(button) {
    padding: 0 var(--space-2);
  }
</style>
