<script lang="ts">
  import type { FilterView } from '../../../src-dsp/lab/filter-view.ts';
  import { allowedTapCount } from '../../../src-dsp/model/filter.ts';
  import { call } from '../../bridge/bridge.ts';
  import Chart from '../../charts/Chart.svelte';
  import type { Session } from '../../shell/feature.ts';
  import Notice from '../../ui/Notice.svelte';
  import { query } from '../../ui/query.svelte.ts';
  import Segmented from '../../ui/Segmented.svelte';
  import { errorMessage } from '../../ui/toasts.svelte.ts';
  import Bench from '../common/Bench.svelte';
  import { choices } from '../common/choices.svelte.ts';
  import Plot from '../common/Plot.svelte';
  import ByLength from './ByLength.svelte';
  import Figures from './Figures.svelte';
  import { impulseOption, type Measurement, passbandOption, stopbandOption } from './filter-options.ts';
  import FilterForm from './FilterForm.svelte';
  import Magnitude from './Magnitude.svelte';
  import Preview from './Preview.svelte';

  let { session }: { session?: Session } = $props();

  const PANELS = [
    { value: 'response', label: 'Response' },
    { value: 'impulse', label: 'Impulse response' },
    { value: 'length', label: 'Against length' },
    { value: 'preview', label: 'Preview' },
  ] as const;
  const SIDES = [
    { side: 'lower', title: 'Lower stopband' },
    { side: 'upper', title: 'Upper stopband' },
  ] as const;

  let panel = $state<(typeof PANELS)[number]['value']>('response');
  let measurement = $state<Measurement>('atDesignEdges');
  /** By their specifications, so that ticking one more design does not make the others again. */
  let made: Record<string, FilterView> = {};

  const designed = query(async () => {
    const { designs, tapCount, edgesHz, rateHz } = $state.snapshot(choices);
    const specs = designs.map((design) => ({ design, tapCount: allowedTapCount(design, tapCount), edgesHz, rateHz }));
    const outcomes = await Promise.allSettled(
      specs.map((spec) => made[JSON.stringify(spec)] ?? call('lab.filter', spec)),
    );
    const views = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
    made = Object.fromEntries(views.map((view) => [JSON.stringify(view.spec), view]));
    const failures = outcomes.flatMap((outcome) =>
      outcome.status === 'rejected' ? [errorMessage(outcome.reason)] : [],
    );
    return { views, failures: [...new Set(failures)] };
  });
  const views = $derived(designed.value?.views ?? []);
  const subject = $derived(views[0] && `${views[0].spec.edgesHz.join(', ')} Hz at ${views[0].spec.rateHz} Hz`);
</script>

<Bench>
  {#snippet settings()}<FilterForm />{/snippet}
  {#each designed.value?.failures ?? [] as failure (failure)}<Notice kind="error">{failure}</Notice>{/each}
  {#if choices.designs.length === 0}<Notice>Tick a design to see its response.</Notice>{/if}
  {#if views.length > 0}
    <section class="card stack compact" aria-label="Plots">
      <div><Segmented label="Plots" options={PANELS} bind:value={panel} /></div>
      {#if panel === 'response'}
        <div class="plots response">
          <Magnitude {views} {subject} />
          <Plot title="Passband" {subject}>
            <Chart label="The gain in the passband" option={(palette) => passbandOption(views, palette)} />
          </Plot>
          {#each SIDES as { side, title } (side)}
            <Plot {title} {subject}>
              <Chart
                label="The gain in the {side} stopband"
                option={(palette) => stopbandOption(views, palette, side)}
              />
            </Plot>
          {/each}
        </div>
      {:else}
        <div class="plots">
          {#if panel === 'impulse'}
            <Plot title="Impulse response" {subject}>
              <Chart label="Each design's taps" option={(palette) => impulseOption(views, palette)} />
            </Plot>
          {:else if panel === 'length'}
            <ByLength {views} {subject} {measurement} />
          {:else if session}
            {#key session.id}<Preview {session} {views} {subject} />{/key}
          {:else}
            <div>
              <Notice>Open a recording, or try a simulated patient, to see these filters at work on it.</Notice>
            </div>
          {/if}
        </div>
      {/if}
    </section>
    <Figures {views} bind:measurement />
  {/if}
</Bench>

<style>
  section {
    flex: 1;
    gap: var(--space-1);
    min-height: 440px;
    padding: var(--space-2) var(--space-3);
  }

  .plots {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    gap: 0 var(--space-3);
    min-height: 0;
  }

  .response {
    grid-template: minmax(0, 4fr) minmax(0, 3fr) / repeat(3, minmax(0, 1fr));
  }

  .response > :global(:first-child) {
    grid-column: 1 / -1;
  }
</style>
