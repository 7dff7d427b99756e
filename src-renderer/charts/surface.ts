import type { Palette } from '../ui/theme.svelte.ts';

/** What a Canvas hands to its `draw`. Sizes are in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  palette: Palette;
}
