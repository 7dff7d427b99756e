<!-- @component Names the lanes and the rows of marks in a margin of their own, where they hide no beat. -->
<script lang="ts">
  import { type HeartId, TWIN_NAMES } from '../../../src-dsp/model/fetus.ts';
  import { HEART_COLOURS, MARK_ROW_PX, markRowY } from './draw.ts';
  import type { PlacedLane } from './lanes.ts';

  let { lanes, rows }: { lanes: readonly PlacedLane[]; rows: readonly HeartId[] } = $props();

  /** A lower lane has room for its name only. */
  const TWO_LINES_PX = 28;
  const names = $derived({ ...TWIN_NAMES, maternal: 'Mother', ...(!rows.includes('fetal2') && { fetal: 'Fetus' }) });
</script>

<div class="margin">
  {#each rows as heart (heart)}
    <p style:top="{markRowY(heart) - MARK_ROW_PX / 2}px" style:height="{MARK_ROW_PX}px">
      <strong style:color="var(--{HEART_COLOURS[heart]})">{names[heart]}</strong>
    </p>
  {/each}
  {#each lanes as { label, top, height, colour = 'ecg', unitsPerBox, unit, isActive }, index (index)}
    {@const scale = `${Number(unitsPerBox.toPrecision(3))} ${unit}/box`}
    <p class="lane" class:active={isActive} style:top="{top}px" style:height="{height}px" title="{label}, {scale}">
      <strong class:truncate={height < 1.5 * TWO_LINES_PX} style:color="var(--{colour})">{label}</strong>
      {#if height >= TWO_LINES_PX}<span class="muted numeric" class:truncate={height < 2 * TWO_LINES_PX}>
          {scale}
        </span>{/if}
    </p>
  {/each}
</div>

<style>
  .margin {
    position: relative;
    flex: none;
    width: 92px;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  p {
    position: absolute;
    inset-inline: 0;
    display: grid;
    align-content: center;
    padding: 0 4px 0 10px;
    overflow: hidden;
    font-size: 11px;
    line-height: 1.25;
  }
  strong {
    max-height: 3.75em;
    overflow: hidden;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .lane {
    border-top: 1px solid var(--grid-minor);
  }
  .active {
    background: var(--accent-soft);
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
