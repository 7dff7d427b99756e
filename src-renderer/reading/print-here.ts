import type { PrintJob } from '../../src-main/platform/host.ts';

/** Prints through the browser, from a frame that holds nothing but the sheets. */
export async function printHere({ html, css }: PrintJob): Promise<void> {
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.className = 'visually-hidden';
  frame.title = 'The report';
  const view = frame.contentWindow as typeof window;
  const style = new view.CSSStyleSheet();
  style.replaceSync(css);
  view.document.adoptedStyleSheets = [style];
  view.document.body.innerHTML = html;
  await Promise.all([...view.document.images].map((image) => image.decode()));
  view.addEventListener('afterprint', () => setTimeout(() => frame.remove()));
  view.print();
}
