<!-- @component An ECharts chart that fills its parent and follows the theme. The library loads on first use. -->
<script lang="ts">
  import type { EChartsOption } from 'echarts';
  import type { ECElementEvent, ECharts } from 'echarts/core';
  import { type Palette, palette } from '../ui/theme.svelte.ts';

  interface Props {
    label: string;
    option: (palette: Palette) => EChartsOption;
    onselect?: (item: ECElementEvent) => void;
  }
  let { label, option, onselect }: Props = $props();

  let library = $state.raw<typeof import('./echarts.ts')>();
  let chart = $state.raw<ECharts>();
  void import('./echarts.ts').then((loaded) => (library = loaded));

  function host(element: HTMLElement): (() => void) | undefined {
    if (!library) return;
    const created = library.createChart(element, palette());
    created.on('click', (item) => onselect?.(item));
    const observer = new ResizeObserver(() => created.resize());
    observer.observe(element);
    chart = created;
    return () => {
      observer.disconnect();
      created.dispose();
    };
  }

  $effect(() => chart?.setOption(option(palette()), { notMerge: true }));
</script>

<div class="frame" role="img" aria-label={label}><div class="chart" {@attach host}></div></div>

<style>
  .frame {
    position: relative;
    width: 100%;
    height: 100%;
  }
  .chart {
    position: absolute;
    inset: 0;
    overflow: hidden;
  }
</style>
