import type { Pen, Points } from '../../../src-dsp/strip/sheet.ts';
import type { Surface } from '../surface.ts';

export function canvasPen({ context, palette }: Surface, textSize: number): Pen {
  const ratio = context.getTransform().a;
  const trace = (points: Points): void => {
    context.moveTo(points[0], points[1]);
    for (let i = 2; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
  };
  /** On the middle of a device pixel, or a ruled line would be blurred over two. */
  const crisp = (points: Points): Points => points.map((value) => (Math.floor(value * ratio) + 0.5) / ratio);
  context.font = `500 ${textSize}px ${palette.font}`;
  context.textBaseline = 'middle';
  context.lineJoin = 'round';

  return {
    stroke(lines, ink, width, dash) {
      const isGrid = ink === 'gridMinor' || ink === 'gridMajor';
      context.strokeStyle = palette[ink];
      context.lineWidth = isGrid ? Math.max(1, Math.floor(width * ratio)) / ratio : width;
      context.lineCap = dash || isGrid ? 'butt' : 'round';
      context.setLineDash(dash ? [dash, dash] : []);
      context.beginPath();
      for (const line of lines) trace(isGrid ? crisp(line) : line);
      context.stroke();
    },
    fill(polygon, ink, opacity = 1) {
      context.fillStyle = palette[ink];
      context.globalAlpha = opacity;
      context.beginPath();
      trace(polygon);
      context.fill();
      context.globalAlpha = 1;
    },
    write(text, x, y, ink) {
      context.fillStyle = palette[ink];
      context.fillText(text, x, y + 0.5);
    },
    measure: (text) => context.measureText(text).width,
  };
}
