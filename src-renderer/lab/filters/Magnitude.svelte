<!-- @component The magnitude response, with a handle on each edge. -->
<script lang="ts">
  import type { FilterView } from '../../../src-dsp/lab/filter-view.ts';
  import Chart from '../../charts/Chart.svelte';
  import { GRID_UNDER_LEGEND as GRID } from '../common/axes.ts';
  import { choices } from '../common/choices.svelte.ts';
  import Plot from '../common/Plot.svelte';
  import { EDGE_NAMES, edgeStepHz, placeEdge } from './edges.ts';
  import { aroundBand, type Limits, magnitudeOption } from './filter-options.ts';

  let { views, subject }: { views: FilterView[]; subject: string } = $props();

  const KEY_STEPS: Record<string, number> = {
    ArrowLeft: -1,
    ArrowDown: -1,
    ArrowRight: 1,
    ArrowUp: 1,
    PageDown: -10,
    PageUp: 10,
  };

  let isWhole = $state(false);
  /** The axis as it was when a drag began, since it must not move under the pointer. */
  let held = $state.raw<Limits>();
  let track: HTMLElement;

  const { edgesHz, rateHz } = $derived(views[0].spec);
  const hz = $derived(held ?? (isWhole ? { min: 0, max: rateHz / 2 } : aroundBand(edgesHz, rateHz)));
  const stepHz = $derived(edgeStepHz(hz.max - hz.min));
  const shareOf = (edgeHz: number): number => Math.min(1, Math.max(0, (edgeHz - hz.min) / (hz.max - hz.min)));

  function move(edge: number, wantedHz: number): void {
    choices.edgesHz[edge] = placeEdge(choices.edgesHz, edge, wantedHz, stepHz, choices.rateHz);
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    held = hz;
  }

  function drag(edge: number, { clientX }: PointerEvent): void {
    const { left, width } = track.getBoundingClientRect();
    if (held) move(edge, held.min + ((clientX - left) / width) * (held.max - held.min));
  }

  function nudge(edge: number, event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    move(edge, choices.edgesHz[edge] + KEY_STEPS[event.key] * stepHz);
  }
</script>

<Plot title="Magnitude" {subject}>
  {#snippet controls()}
    <small class="muted">Drag an edge, or move it with the arrow keys</small>
    <button class="quiet" aria-pressed={isWhole} onclick={() => (isWhole = !isWhole)}>All frequencies</button>
  {/snippet}
  <Chart label="Each design's gain against frequency" option={(palette) => magnitudeOption(views, palette, hz)} />
  <div class="track" bind:this={track} style:inset="{GRID.top}px {GRID.right}px {GRID.bottom}px {GRID.left}px">
    {#each EDGE_NAMES as name, edge (name)}
      <div
        class="edge"
        class:stop={edge % 3 === 0}
        style:left="{100 * shareOf(choices.edgesHz[edge])}%"
        role="slider"
        tabindex="0"
        title={name}
        aria-label={name}
        aria-valuemin={choices.edgesHz[edge - 1] ?? 0}
        aria-valuemax={choices.edgesHz[edge + 1] ?? choices.rateHz / 2}
        aria-valuenow={choices.edgesHz[edge]}
        aria-valuetext="{choices.edgesHz[edge]} Hz"
        onpointerdown={grab}
        onpointermove={(event) => drag(edge, event)}
        onlostpointercapture={() => (held = undefined)}
        onkeydown={(event) => nudge(edge, event)}
      ></div>
    {/each}
  </div>
</Plot>

<style>
  .track {
    position: absolute;
    pointer-events: none;
  }

  /* Passband edges hang from the top and stopband edges stand on the bottom, so that close ones can both be held. */
  .edge {
    position: absolute;
    top: 0;
    width: 24px;
    height: 50%;
    margin-left: -12px;
    background: linear-gradient(var(--text-muted) 0 0) center / 1px 100% no-repeat;
    cursor: ew-resize;
    pointer-events: auto;
    touch-action: none;
  }

  .edge.stop {
    top: 50%;
  }

  .edge::after {
    position: absolute;
    top: calc(50% - 10px);
    left: 7px;
    width: 10px;
    height: 20px;
    border: 1.5px solid var(--text);
    border-radius: 4px;
    background: var(--surface);
    content: '';
  }

  .edge:hover::after {
    background: var(--accent-soft);
  }
</style>
