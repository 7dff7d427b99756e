// Only what is registered here is bundled.
import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components';
import { type ECharts, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import type { Palette } from '../ui/theme.svelte.ts';

use([BarChart, LineChart, ScatterChart, CanvasRenderer]);
use([GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent]);

export function createChart(element: HTMLElement, palette: Palette): ECharts {
  const muted = { color: palette.textMuted };
  const axis = {
    axisLine: { lineStyle: { color: palette.gridMajor } },
    axisTick: { show: false },
    axisLabel: muted,
    nameTextStyle: muted,
    splitLine: { lineStyle: { color: palette.gridMinor } },
  };
  return init(element, {
    animation: false,
    color: palette.series,
    textStyle: { fontFamily: palette.font, color: palette.text },
    legend: { textStyle: muted },
    line: { showSymbol: false, lineStyle: { width: 1.5 } },
    valueAxis: axis,
    categoryAxis: axis,
    logAxis: axis,
    timeAxis: axis,
    // Drawn on the canvas: an HTML tooltip needs inline styles, and would treat a user's text as markup.
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: palette.surface,
      borderColor: palette.border,
      textStyle: { color: palette.text, fontSize: 12 },
    },
  });
}
