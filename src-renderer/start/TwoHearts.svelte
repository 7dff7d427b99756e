<!-- @component A drawing of what Pinard does: one abdominal lead, and the two hearts in it. -->
<script lang="ts">
  const WIDTH = 520;

  /** Each wave is its offset from the beat, its width and its height. */
  const WAVES = [
    [-0.16, 0.03, 0.08],
    [-0.025, 0.01, -0.14],
    [0, 0.011, 1],
    [0.028, 0.011, -0.3],
    [0.26, 0.055, 0.18],
  ];

  const heart = (period: number, first: number, height: number) => (x: number) => {
    const phase = (x - first) / period;
    const offset = phase - Math.floor(phase + 0.4);
    return WAVES.reduce(
      (sum, [at, width, size]) => sum + height * size * Math.exp(-(((offset - at) / width) ** 2) / 2),
      0,
    );
  };
  const mother = heart(146, 62, 44);
  const baby = heart(86, 30, 17);

  function path(signal: (x: number) => number, baseline: number): string {
    const points = Array.from({ length: 2 * WIDTH }, (_, i) => `${i / 2},${(baseline - signal(i / 2)).toFixed(1)}`);
    return `M${points.join('L')}`;
  }

  const TRACES = [
    {
      label: 'On the abdomen',
      colour: 'ecg',
      y: 62,
      signal: (x: number) => mother(x) + baby(x) + 0.7 * Math.sin(x * 1.7) * Math.sin(x * 0.31),
    },
    { label: 'Mother', colour: 'mhr', y: 138, signal: mother },
    { label: 'Baby', colour: 'fhr', y: 196, signal: (x: number) => 1.5 * baby(x) },
  ];
</script>

<svg viewBox="0 0 {WIDTH} 220" aria-hidden="true">
  <pattern id="paper" width="20" height="20" patternUnits="userSpaceOnUse">
    <path d="M0 20V0h20" class="grid" />
  </pattern>
  <rect width={WIDTH} height="220" fill="url(#paper)" />
  {#each TRACES as { label, colour, y, signal } (label)}
    <g style:color="var(--{colour})">
      <path d={path(signal, y)} />
      <text x={WIDTH - 10} y={y + (colour === 'fhr' ? 18 : 22)}>{label}</text>
    </g>
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--paper);
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-linejoin: round;
    stroke-width: 1.4;
  }
  .grid {
    stroke: var(--grid-minor);
  }
  text {
    fill: currentColor;
    font-size: 11px;
    font-weight: 600;
    text-anchor: end;
  }
</style>
