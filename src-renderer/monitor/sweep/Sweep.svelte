<!-- @component Live waves, swept from left to right at 25 mm a second. It takes its share of a flex row, and shows one feed. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { LiveWaves } from '../../../src-main/ward/bed/live.ts';
  import { on } from '../../bridge/bridge.ts';
  import Canvas from '../../charts/Canvas.svelte';
  import { drawBeats, drawGrid, type EcgSurface, markRows, markRowsHeight } from '../../charts/ecg/draw.ts';
  import LaneLabels from '../../charts/ecg/LaneLabels.svelte';
  import { BOX_PX, type PlacedLane, placeLanes } from '../../charts/ecg/lanes.ts';
  import type { Surface } from '../../charts/surface.ts';
  import { live } from '../../bed/live.svelte.ts';
  import { Columns, COLUMNS_PER_SECOND } from './columns.ts';
  import type { SweepLane } from './lanes.ts';
  import { ERASER_PX, SweepPen } from './pen.ts';

  /** The lanes never change: make another Sweep for others. */
  let { lanes }: { lanes: readonly SweepLane[] } = $props();

  /** Samples come this often, and the pen spreads each lot over that time. */
  const BATCH_MS = 100;
  /** A lane's scale fits this much of its wave into this share of it, and changes only when two looks in a row agree. */
  const FIT = { seconds: 5, everyMs: 1500, share: 0.75 };
  const SCALE = { startSeconds: 0, pxPerSecond: COLUMNS_PER_SECOND };

  const waves = untrack(() => lanes.map(() => new Columns()));
  const hasTwin = $derived(live.status?.fetuses === 2);
  const rows = $derived(markRows(hasTwin));
  const top = $derived(markRowsHeight(rows));
  let width = $state(0);
  let height = $state(0);
  let scales = $state.raw<Pick<PlacedLane, 'centre' | 'unitsPerBox'>[]>([]);
  let wasMisfit: boolean[] = [];
  let fittedAtMs = -Infinity;
  let pen: SweepPen | undefined;
  let head = 0;
  let move = { from: 0, to: 0, startMs: 0 };
  let frame = 0;

  const place = (seconds: number, bottom: number): PlacedLane[] =>
    placeLanes(
      lanes.map((lane, l) => ({ ...lane, trace: waves[l].envelope(seconds) })),
      top,
      bottom,
    ).map((lane, l) => ({ ...lane, unitsPerBox: Math.max(lane.unitsPerBox, lanes[l].finestUnitsPerBox) }));
  const placed = $derived(place(0, height).map((lane, l) => ({ ...lane, ...scales[l] })));
  const onPaper = (surface: Surface): EcgSurface => ({
    ...surface,
    scale: SCALE,
    lanes: [],
    top,
    bottom: surface.height,
  });

  function fit(isEarly: boolean): void {
    const wanted = place(FIT.seconds, top + FIT.share * (height - top));
    const isMisfit = wanted.map(({ centre, unitsPerBox }, l) => {
      const offPx = (Math.abs(centre - placed[l].centre) / unitsPerBox) * BOX_PX;
      return unitsPerBox !== placed[l].unitsPerBox || offPx > placed[l].height / 4;
    });
    const changes = isMisfit.map((is, l) => is && (isEarly || wasMisfit[l]));
    wasMisfit = isMisfit.map((is, l) => is && !changes[l]);
    if (!changes.includes(true)) return;
    scales = wanted
      .map((lane, l) => (changes[l] ? lane : placed[l]))
      .map(({ centre, unitsPerBox }) => ({ centre, unitsPerBox }));
  }

  function animate(): void {
    const share = Math.min(1, (performance.now() - move.startMs) / BATCH_MS);
    head = Math.round(move.from + share * (move.to - move.from));
    pen?.drawTo(head);
    frame = share < 1 ? requestAnimationFrame(animate) : 0;
  }

  function moveTo(column: number): void {
    move = { from: move.to || column, to: Math.max(move.to, column), startMs: performance.now() };
    frame ||= requestAnimationFrame(animate);
  }

  let firstColumn: number | undefined;
  function take({ feedId, waves: pieces }: LiveWaves): void {
    if (feedId !== live.status?.feedId) return;
    lanes.forEach(({ wave }, l) => waves[l].add(pieces[wave]));
    firstColumn ??= waves[0].end;
    const isEarly = waves[0].end - firstColumn < COLUMNS_PER_SECOND;
    if (isEarly || performance.now() - fittedAtMs > FIT.everyMs) {
      fittedAtMs = performance.now();
      fit(isEarly);
    }
    moveTo(waves[0].end);
  }

  function drawWaves(surface: Surface): void {
    pen = new SweepPen(surface, placed, waves);
    pen.drawTo(head);
  }

  function drawMarks(surface: EcgSurface): void {
    const { update, beats } = live;
    const provisional = {
      fetal: update?.provisionalFetal ?? [],
      fetal2: update?.provisionalFetal2 ?? [],
      maternal: update?.provisionalMaternal ?? [],
    };
    surface.context.textBaseline = 'middle';
    for (const heart of rows) {
      const marks = [...beats[heart], ...provisional[heart]]
        .map(({ seconds }, b) => ({ column: seconds * COLUMNS_PER_SECOND, isDoubtful: b >= beats[heart].length }))
        .filter(({ column }) => column <= head && column > head + 2 * ERASER_PX - width)
        .map(({ column, isDoubtful }) => ({ seconds: (column % width) / COLUMNS_PER_SECOND, isDoubtful }));
      drawBeats(surface, heart, marks);
    }
  }

  onMount(() => {
    const stops = [
      on('live.waves', take),
      // With the device lost the pen runs on over blank paper, so that old waves are not taken for new.
      on('live.update', ({ feedId, nowSeconds }) => {
        if (feedId !== live.status?.feedId) return;
        const column = Math.floor(nowSeconds * COLUMNS_PER_SECOND);
        if (column > move.to + ERASER_PX) moveTo(column);
      }),
      () => cancelAnimationFrame(frame),
    ];
    return () => stops.forEach((stop) => stop());
  });

  const label = $derived(`Live waves: ${lanes.map(({ label }) => label).join(', ')}`);
</script>

<LaneLabels lanes={placed} {rows} />
<div class="layers">
  <div aria-hidden="true">
    <Canvas {label} draw={(surface) => drawGrid(onPaper(surface))} />
  </div>
  <div><Canvas {label} draw={drawWaves} bind:width bind:height /></div>
  <!-- It is redrawn at every update, so it covers only the rows of marks. -->
  <div aria-hidden="true" style:height="{top}px">
    <Canvas {label} draw={(surface) => drawMarks(onPaper(surface))} />
  </div>
</div>

<style>
  .layers {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow: hidden;
    background: var(--paper);
  }
  .layers > div {
    position: absolute;
    inset: 0;
  }
</style>
