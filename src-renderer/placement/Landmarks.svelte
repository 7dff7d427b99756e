<!-- @component The words and the ruler on the front of the torso. For use inside an svg. -->
<script lang="ts">
  let { top, bottom }: { top: number; bottom: number } = $props();

  const LANDMARKS = [
    { name: 'Fundus', y: -15.4 },
    { name: 'Navel', y: 0 },
    { name: 'Pubis', y: 17.4 },
  ];
  const LABEL_X = -21.6;
  const RULER_CM = 10;
</script>

{#each LANDMARKS as { name, y } (name)}
  <path class="leader" d="M{LABEL_X + 0.5} {y}H-1.4" />
  <text x={LABEL_X} {y} text-anchor="end">{name}</text>
{/each}
<text class="side" x="-29" y={top + 2}>Her right</text>
<text class="side" x="29" y={top + 2} text-anchor="end">Her left</text>
<g transform="translate({29 - RULER_CM} {bottom - 1.2})">
  <path class="ruler" d="M0-.6V0H{RULER_CM}V-.6M{RULER_CM / 2} 0V-.4" />
  <text x={RULER_CM / 2 + 2} y="-1.6" text-anchor="middle">{RULER_CM} cm</text>
</g>

<style>
  text {
    fill: var(--text-muted);
    font-size: var(--label-size);
    dominant-baseline: central;
  }
  .side {
    fill: var(--text);
    font-weight: 620;
  }
  path {
    fill: none;
    stroke: var(--text-muted);
  }
  .leader {
    stroke-dasharray: 0.1 0.45;
    stroke-linecap: round;
    stroke-width: 0.11;
  }
  .ruler {
    stroke-width: 0.14;
  }
</style>
