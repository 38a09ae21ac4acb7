// Any element with a `data-picture` title can be saved. What is marked `data-page-only` inside it is left out.
import fontUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { maxOf } from '../../engine/base/collections';
import { fileName } from '../../engine/base/text';
import { download } from '../state/download';
import { getState, setState } from '../state/store';

export const PICTURE_FORMATS = ['SVG', 'PNG'] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

/** Browsers refuse a canvas much larger than these. */
const MAX_SIDE = 16_000;
const MAX_PIXELS = 64_000_000;
const PNG_SCALE = 3;

export const picturesOnPage = (): HTMLElement[] =>
  [...document.querySelectorAll<HTMLElement>('[data-picture]')].filter((element) =>
    element.querySelector('svg:not(.icon), canvas'),
  );

/** Without the typeface the picture is still whole, in the viewer's own. */
async function fontFace(): Promise<string> {
  const response = await fetch(fontUrl).catch(() => undefined);
  if (!response?.ok) return '';
  const data = btoa(
    Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
  return `@font-face { font-family: "Inter Variable"; font-weight: 100 900; src: url(data:font/woff2;base64,${data}) }`;
}

/** One frame to measure the new size, and more to draw at it. */
async function redrawn(): Promise<void> {
  for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame);
}

/** Views draw only what is scrolled into sight, so the picture is enlarged until nothing scrolls. */
async function unrolled<T>(root: HTMLElement, capture: () => T): Promise<T> {
  const scrollers = [...root.querySelectorAll(':not(svg *)')]
    .filter((element) => /auto|scroll/.test(getComputedStyle(element).overflow))
    .map((element) => ({ element, left: element.scrollLeft, top: element.scrollTop }));
  const hidden = (): [wide: number, tall: number] => [
    maxOf(scrollers, ({ element }) => element.scrollWidth - element.clientWidth),
    maxOf(scrollers, ({ element }) => element.scrollHeight - element.clientHeight),
  ];
  const { cssText } = root.style;
  try {
    for (let tries = 0; tries < 3 && Math.max(...hidden()) > 1; tries++) {
      const [wide, tall] = hidden();
      const [width, height] = [root.offsetWidth + wide, root.offsetHeight + tall].map(
        (side) => `${Math.min(MAX_SIDE, side)}px`,
      );
      Object.assign(root.style, { position: 'fixed', opacity: '0', width, height });
      await redrawn();
    }
    if (Math.max(...hidden()) > 1)
      setState({ notice: 'The picture is too large to save whole, so it holds the part round what you see' });
    for (const animation of root.getAnimations({ subtree: true }))
      if (animation instanceof CSSTransition) animation.finish();
    return capture();
  } finally {
    if (root.style.cssText !== cssText) {
      root.style.cssText = cssText;
      await redrawn();
      for (const { element, left, top } of scrollers) element.scrollTo(left, top);
    }
  }
}

async function rasterize(svg: Blob, width: number, height: number): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  const canvas = new OffscreenCanvas(Math.round(scale * width), Math.round(scale * height));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function savePicture(root: HTMLElement, format: PictureFormat): Promise<void> {
  const title = root.dataset.picture!;
  try {
    const [{ drawingOf }, font] = await Promise.all([import('./drawing'), fontFace()]);
    const { text, width, height } = await unrolled(root, () => drawingOf(root, title, font));
    const svg = new Blob([text], { type: 'image/svg+xml' });
    const { workspace, labs, request } = getState();
    const name = fileName(
      workspace === 'Labs' ? labs.open : request.source.name,
      `-${title.toLowerCase()}.${format.toLowerCase()}`,
    );
    download(name, format === 'SVG' ? svg : await rasterize(svg, width, height));
  } catch (error) {
    setState({ alert: `${title} could not be saved as ${format} (${(error as Error).message}); try the other format` });
  }
}
