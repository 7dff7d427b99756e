<!-- @component A few seconds of some signals on ECG paper, with a slider to move through the recording. -->
<script lang="ts">
  import type { Heart } from '../../../src-dsp/model/detection.ts';
  import type { Stretch } from '../../../src-dsp/model/stretch.ts';
  import EcgChart from '../../charts/ecg/EcgChart.svelte';
  import type { Lane } from '../../charts/ecg/lanes.ts';
  import { formatElapsed } from '../../ui/format.ts';
  import Plot from './Plot.svelte';
  import { VIEW_SECONDS } from './view.ts';

  interface Props {
    title: string;
    subject: string;
    traces: (Pick<Lane, 'label' | 'colour' | 'unit'> & { samples: Float32Array })[];
    rateHz: number;
    /** Of the samples. */
    startSeconds: number;
    beats?: Record<Heart, number[]>;
    within: Stretch;
    /** Where the user wants the view to start. */
    position: number;
    onmove: (seconds: number) => void;
  }

  let { title, subject, traces, rateHz, startSeconds, beats, within, position, onmove }: Props = $props();
  let width = $state(0);

  const lanes = $derived(
    traces.map(({ samples, ...lane }) => ({
      ...lane,
      trace: { startSeconds, stepSeconds: 1 / rateHz, isExact: true, min: samples, max: samples },
    })),
  );
  const marks = (times: number[]): { seconds: number }[] => times.map((seconds) => ({ seconds }));
</script>

<Plot {title} {subject}>
  {#snippet controls()}
    <input
      type="range"
      aria-label="Position in the recording"
      aria-valuetext={formatElapsed(position)}
      min={within.startSeconds}
      max={Math.max(within.startSeconds, within.endSeconds - VIEW_SECONDS)}
      value={position}
      oninput={(event) => onmove(event.currentTarget.valueAsNumber)}
    />
    <time class="muted">{formatElapsed(position)}</time>
  {/snippet}
  <EcgChart
    label="{title}: {subject}"
    {lanes}
    scale={{ startSeconds, pxPerSecond: Math.max(1, width) / VIEW_SECONDS }}
    beats={beats && { fetal: marks(beats.fetal), maternal: marks(beats.maternal) }}
    bind:width
  />
</Plot>

<style>
  input {
    flex: 2;
    min-width: 0;
  }
</style>
