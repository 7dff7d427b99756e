<!-- @component A lead of the open session, as it is and through each design. -->
<script lang="ts">
  import type { FilterView } from '../../../src-dsp/lab/filter-view.ts';
  import { microvoltsPerUnit } from '../../../src-dsp/model/channel.ts';
  import { FILTER_DESIGNS } from '../../../src-dsp/model/filter.ts';
  import { call } from '../../bridge/bridge.ts';
  import { MICROVOLTS } from '../../charts/ecg/lanes.ts';
  import { shownSession } from '../../session/shown.svelte.ts';
  import type { Session } from '../../shell/feature.ts';
  import Notice from '../../ui/Notice.svelte';
  import { query } from '../../ui/query.svelte.ts';
  import { ecgChannels } from '../common/leads.ts';
  import Traces from '../common/Traces.svelte';
  import { VIEW_SECONDS, viewStart } from '../common/view.ts';

  let { session, views, subject }: { session: Session; views: FilterView[]; subject: string } = $props();

  let asked = $state<number>();
  const channel = $derived(asked ?? Math.max(0, session.channels.indexOf(ecgChannels(session)[0])));
  const whole = $derived({ startSeconds: 0, endSeconds: session.durationSeconds });
  const position = $derived(viewStart(shownSession.cursorSeconds, whole));

  const preview = query(async () => {
    const { label, unit: own } = session.channels[channel];
    const unit = microvoltsPerUnit(own) ? MICROVOLTS : own;
    const labels = [label, ...views.map(({ spec }) => FILTER_DESIGNS[spec.design])];
    const view = { startSeconds: position, rateHz: views[0].spec.rateHz };
    const filters = views.map(({ taps }) => taps as Float64Array<ArrayBuffer>);
    const signals = await call('lab.filterPreview', {
      id: session.id,
      channel,
      seconds: VIEW_SECONDS,
      filters,
      ...view,
    });
    return { ...view, traces: signals.map((samples, index) => ({ label: labels[index], unit, samples })) };
  });
</script>

<div class="preview">
  <label class="row">
    Channel
    <select bind:value={() => channel, (chosen) => (asked = chosen)}>
      {#each session.channels as { label }, index (index)}<option value={index}>{label}</option>{/each}
    </select>
  </label>
  {#if preview.error}
    <div><Notice kind="error">{preview.error}</Notice></div>
  {:else if preview.value}
    <Traces
      title="Preview"
      {subject}
      {...preview.value}
      within={whole}
      {position}
      onmove={(seconds) => (shownSession.cursorSeconds = seconds)}
    />
  {/if}
</div>

<style>
  .preview {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    padding-top: var(--space-1);
  }
</style>
