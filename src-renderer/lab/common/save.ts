import type { Cell } from '../../../src-main/lab/csv.ts';
import { call, saveAs } from '../../bridge/bridge.ts';
import { palette } from '../../ui/theme.svelte.ts';
import { toast } from '../../ui/toasts.svelte.ts';

const CAPTION_PX = 32;
const MARGIN_PX = 12;

const fileName = (title: string, extension: string): string =>
  `${title
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')}.${extension}`;

export async function saveTable(title: string, rows: Cell[][]): Promise<void> {
  const options = {
    title: 'Save the table',
    suggestedName: fileName(title, 'csv'),
    filters: [{ name: 'CSV', extensions: ['csv'] }],
  };
  const saved = await saveAs(options, (target) => call('lab.saveTable', { target, rows }));
  if (saved) toast(`Saved ${saved.name}.`);
}

/** The canvases and labels inside an element, each in its place, under a caption. */
async function picture(caption: string, element: HTMLElement): Promise<Uint8Array<ArrayBuffer>> {
  const { clientWidth: width, clientHeight: height } = element;
  const image = new OffscreenCanvas(
    (width + 2 * MARGIN_PX) * devicePixelRatio,
    (height + CAPTION_PX + MARGIN_PX) * devicePixelRatio,
  );
  const context = image.getContext('2d') as OffscreenCanvasRenderingContext2D;
  const { surface, text, font } = palette();
  context.fillStyle = surface;
  context.fillRect(0, 0, image.width, image.height);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = text;
  context.font = `600 14px ${font}`;
  context.fillText(caption, MARGIN_PX, CAPTION_PX - 10, width);
  const origin = element.getBoundingClientRect();
  context.translate(MARGIN_PX - origin.x, CAPTION_PX - origin.y);
  context.textBaseline = 'middle';
  for (const part of element.querySelectorAll('canvas, strong, span')) {
    const box = part.getBoundingClientRect();
    if (part instanceof HTMLCanvasElement) context.drawImage(part, box.x, box.y, box.width, box.height);
    else {
      const { color, fontWeight, fontSize } = getComputedStyle(part);
      context.fillStyle = color;
      context.font = `${fontWeight} ${fontSize} ${font}`;
      context.fillText(part.textContent ?? '', box.x, box.y + box.height / 2, box.width);
    }
  }
  return new Uint8Array(await (await image.convertToBlob({ type: 'image/png' })).arrayBuffer());
}

export async function saveImage(caption: string, element: HTMLElement): Promise<void> {
  const png = await picture(caption, element);
  const options = {
    title: 'Save the plot',
    suggestedName: fileName(caption, 'png'),
    filters: [{ name: 'PNG image', extensions: ['png'] }],
  };
  const saved = await saveAs(options, (target) => call('lab.saveImage', { target, png }));
  if (saved) toast(`Saved ${saved.name}.`);
}
