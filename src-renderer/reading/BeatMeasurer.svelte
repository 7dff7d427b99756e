<!-- @component One averaged beat with its calipers and what they measure: two cards of the waveform tab. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { beatFacts } from '../../src-dsp/wording/reading-words.ts';
  import {
    type AveragedBeat,
    BEAT_STEP_MS,
    CALIPER_NAMES,
    type CaliperName,
    type Calipers,
    measureBeat,
  } from '../../src-dsp/model/waveform.ts';
  import { formatNumber } from '../ui/format.ts';
  import BeatPlot from './BeatPlot.svelte';

  interface Props {
    label: string;
    beat: AveragedBeat;
    oncorrect: (calipers: Calipers | null) => void;
  }
  let { label, beat, oncorrect }: Props = $props();

  /** The calipers that the machine may leave out, or a person take away. */
  const OPTIONAL = ['pOnset', 'tPeak', 'tEnd'] as const;

  let calipers = $derived(beat.calipers);
  let isMoved = false;

  function move(name: CaliperName, ms: number): void {
    isMoved ||= ms !== calipers[name];
    calipers = { ...calipers, [name]: ms };
  }

  function commit(): void {
    if (isMoved) oncorrect(calipers);
    isMoved = false;
  }

  /** A caliper that is put back goes half way between its neighbours, to be moved from there. */
  function toggle(name: CaliperName): void {
    const names = Object.keys(CALIPER_NAMES) as CaliperName[];
    const positions = names.map((other) => calipers[other]);
    const place = names.indexOf(name);
    const before = positions.slice(0, place).findLast((ms) => ms !== null) ?? beat.firstMs;
    const after =
      positions.slice(place + 1).find((ms) => ms !== null) ?? beat.firstMs + beat.microvolts.length * BEAT_STEP_MS;
    oncorrect({ ...calipers, [name]: calipers[name] === null ? (before + after) / 2 : null });
  }
</script>

<div class="plot">
  <BeatPlot label="Averaged fetal beat of {label}" {beat} {calipers} onmove={move} oncommit={commit} />
</div>
<div class="side stack compact">
  <dl class="numeric">
    {#each beatFacts(measureBeat(beat, calipers)) as [name, value] (name)}
      <div>
        <dt class="muted">{name}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
  </dl>
  <small class="muted">
    {beat.beatCount} beats, noise {formatNumber(beat.noiseMicrovolts, 2)} µV. Drag a caliper, or Tab to it and use the arrow
    keys.
  </small>
  <fieldset>
    <legend>Waves that can be seen</legend>
    {#each OPTIONAL as name (name)}
      <label class="row">
        <input type="checkbox" checked={calipers[name] !== null} onchange={() => toggle(name)} />{CALIPER_NAMES[name]}
      </label>
    {/each}
  </fieldset>
  {#if beat.correctedBy}
    <small role="status">Corrected by {beat.correctedBy}.</small>
    <button onclick={() => oncorrect(null)}><RotateCcw />Back to Pinard's calipers</button>
  {/if}
</div>

<style>
  .plot {
    flex: 1;
    min-width: 0;
    background: var(--paper);
  }
  .side {
    width: 260px;
    padding: var(--space-4);
    border-left: 1px solid var(--border);
  }
  dl {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }
  dd {
    color: var(--fhr);
    font-size: 26px;
    font-weight: 620;
    line-height: 1.15;
  }
  label {
    min-height: 24px;
  }
</style>
