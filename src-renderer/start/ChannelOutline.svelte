<!-- @component A channel's first stretch, small and scaled to its own range, which stands beside it. -->
<script lang="ts">
  import type { PreviewChannel } from '../../src-main/archive/sessions/import-preview.ts';

  let { channel, colour }: { channel: PreviewChannel; colour: string } = $props();

  const low = $derived(Math.min(...channel.lows.filter(Number.isFinite)));
  const high = $derived(Math.max(...channel.highs.filter(Number.isFinite)));
  const range = $derived([...new Set([low, high].map((value) => Number(value.toPrecision(3))))].join(' to '));
  const path = $derived.by(() => {
    const { lows, highs } = channel;
    const y = (value: number): string => (high > low ? (high - value) / (high - low) : 0.5).toFixed(3);
    return Array.from(lows, (value, x) =>
      Number.isNaN(value) ? '' : `${Number.isFinite(lows[x - 1]) ? 'L' : 'M'}${x} ${y(value)}V${y(highs[x])}`,
    ).join('');
  });
</script>

<div class="row">
  <svg
    viewBox="0 -0.05 {channel.lows.length} 1.1"
    preserveAspectRatio="none"
    role="img"
    aria-label="The start of {channel.label}"
  >
    <path d={path} style:stroke={colour} />
  </svg>
  <small class="muted">{low <= high ? range : 'empty'}</small>
</div>

<style>
  svg {
    flex: 1;
    width: 0;
    height: 32px;
  }
  small {
    width: 110px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
</style>
