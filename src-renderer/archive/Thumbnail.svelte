<!-- @component A session's whole strip, small. It fills its parent's width. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { call, on } from '../bridge/bridge.ts';
  import { query } from '../ui/query.svelte.ts';

  let { id }: { id: string } = $props();

  /** The picture's height, and the part of it that each trace may use. */
  const HEIGHT = 100;
  const RATE = { least: 50, most: 210, top: 0, bottom: 74 };
  const UTERUS = { least: 0, most: 100, top: 72, bottom: 98 };
  const NORMAL_BPM = { low: 110, high: 160 };

  const thumbnail = query(() => call('archive.thumbnail', { id }));
  onMount(() => on('analysis.changed', (changed) => changed.id === id && thumbnail.refresh()));

  function yOf(value: number, { least, most, top, bottom }: typeof RATE): number {
    return bottom - ((Math.min(most, Math.max(least, value)) - least) / (most - least)) * (bottom - top);
  }

  function pathOf(values: Float32Array, scale: typeof RATE): string {
    return Array.from(values, (value, i) => {
      if (Number.isNaN(value)) return '';
      const point = `${(i / (values.length - 1)).toFixed(4)} ${yOf(value, scale).toFixed(1)}`;
      return Number.isFinite(values[i - 1]) ? `L${point}` : `M${point}h0`;
    }).join('');
  }
</script>

<svg viewBox="0 0 1 {HEIGHT}" preserveAspectRatio="none" role="img" aria-label="The strip in miniature">
  <rect y={yOf(NORMAL_BPM.high, RATE)} width="1" height={yOf(NORMAL_BPM.low, RATE) - yOf(NORMAL_BPM.high, RATE)} />
  {#if thumbnail.value}
    <path d={pathOf(thumbnail.value.uc, UTERUS)} stroke="var(--uc)" />
    <path d={pathOf(thumbnail.value.mhr, RATE)} stroke="var(--mhr)" />
    {#if thumbnail.value.fhr2}<path d={pathOf(thumbnail.value.fhr2, RATE)} stroke="var(--fhr2)" />{/if}
    <path d={pathOf(thumbnail.value.fhr, RATE)} stroke="var(--fhr)" />
  {/if}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 52px;
    border: 1px solid var(--border);
    border-radius: 4px;
    background: var(--paper);
  }
  rect {
    fill: var(--normal-band);
  }
  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.1px;
    vector-effect: non-scaling-stroke;
  }
</style>
