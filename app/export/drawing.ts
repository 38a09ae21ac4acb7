// Redraws a part of the page as plain SVG: its boxes, words, marks and canvases, with no HTML inside.
import { zoomOf } from '../shell/present';
import { BASELINE, copyMarks } from './marks';
import { colourOf, gradientOf, lengthOf, paint, svgElement, type Attributes, type Box } from './paint';

/** Controls, which mean nothing on paper. */
const LEFT_OUT =
  '.tools, .help, .unseen, .button, .link, .popup, [data-page-only], input:is([type=checkbox], [type=range])';
const MARGIN = 8;
const TITLE_HEIGHT = 28;

const fontOf = (style: CSSStyleDeclaration): Attributes => ({
  ...paint('fill', style.color),
  'font-size': parseFloat(style.fontSize),
  'font-weight': style.fontWeight,
  'font-style': style.fontStyle === 'normal' ? undefined : style.fontStyle,
});

const line = (text: string, { x, y, height }: Box, style: CSSStyleDeclaration): SVGElement =>
  svgElement('text', { x, y: y + height / 2 + BASELINE * parseFloat(style.fontSize), ...fontOf(style) }, text);

/** A heat map has one pixel to a cell, and not every viewer would smooth it as the page does. */
function pixelsOf(canvas: HTMLCanvasElement, { width, height }: Box, style: CSSStyleDeclaration): string {
  if (canvas.width >= width) return canvas.toDataURL();
  const larger = Object.assign(document.createElement('canvas'), { width: 2 * width, height: 2 * height });
  const context = larger.getContext('2d')!;
  context.imageSmoothingEnabled = style.imageRendering === 'auto';
  context.drawImage(canvas, 0, 0, larger.width, larger.height);
  return larger.toDataURL();
}

class Drawing {
  readonly defs = svgElement('defs');
  private readonly referred = new Set<string>();
  private readonly origin: DOMRect;

  constructor(private readonly root: HTMLElement) {
    this.origin = root.getBoundingClientRect();
  }

  private boxOf(thing: Element | Range): Box {
    const { x, y, width, height } = thing.getBoundingClientRect();
    const zoom = zoomOf(this.root);
    return { x: (x - this.origin.x) / zoom, y: (y - this.origin.y) / zoom, width: width / zoom, height: height / zoom };
  }

  private define(element: SVGElement): string {
    element.id = `drawn-${this.defs.childElementCount}`;
    this.defs.append(element);
    return `url(#${element.id})`;
  }

  private readonly refer = (id: string): void => {
    const shared = document.getElementById(id);
    if (this.referred.has(id) || !(shared instanceof SVGElement) || this.root.contains(shared)) return;
    this.referred.add(id);
    this.defs.append(copyMarks(shared, this.refer) ?? '');
  };

  private background(box: Box, rx: number, style: CSSStyleDeclaration): SVGElement[] {
    const shapes: SVGElement[] = [];
    if (colourOf(style.backgroundColor).alpha > 0)
      shapes.push(svgElement('rect', { ...box, rx, ...paint('fill', style.backgroundColor) }));
    const [wide = '', tall = ''] = style.backgroundSize.split(' ');
    const [width, height] = [lengthOf(wide, box.width) || box.width, lengthOf(tall, box.height) || box.height];
    const x = box.x + (lengthOf(style.backgroundPositionX, box.width - width) || 0);
    const y = box.y + (lengthOf(style.backgroundPositionY, box.height - height) || 0);
    const gradient = gradientOf(style.backgroundImage, { x, y, width, height });
    if (gradient) shapes.push(svgElement('rect', { x, y, width, height, rx, fill: this.define(gradient) }));
    return shapes;
  }

  private borders({ x, y, width, height }: Box, rx: number, style: CSSStyleDeclaration): SVGElement[] {
    const sides = ['top', 'right', 'bottom', 'left'].map((side) => {
      const get = (part: string): string => style.getPropertyValue(`border-${side}-${part}`);
      const thickness = parseFloat(get('width'));
      const dashes = get('style') === 'solid' ? undefined : '3 2';
      const pen = {
        fill: 'none',
        ...paint('stroke', get('color')),
        'stroke-width': thickness,
        'stroke-dasharray': dashes,
      };
      return { inset: thickness / 2, pen };
    });
    const { inset, pen } = sides[0]!;
    if (inset > 0 && sides.every((side) => JSON.stringify(side.pen) === JSON.stringify(pen))) {
      const inner = { x: x + inset, y: y + inset, width: width - 2 * inset, height: height - 2 * inset };
      return [svgElement('rect', { ...inner, rx, ...pen })];
    }
    return sides.flatMap((side, at) => {
      const d = [
        `M${x} ${y + side.inset}h${width}`,
        `M${x + width - side.inset} ${y}v${height}`,
        `M${x} ${y + height - side.inset}h${width}`,
        `M${x + side.inset} ${y}v${height}`,
      ][at];
      return side.inset > 0 ? [svgElement('path', { d, ...side.pen })] : [];
    });
  }

  /** Neighbouring pieces of text, joined into the lines that the page broke them into. */
  private words(pieces: readonly Text[], style: CSSStyleDeclaration): SVGElement[] {
    const lines: { text: string; box: Box }[] = [];
    const range = new Range();
    for (const piece of pieces) {
      for (const { 0: word, index } of piece.data.matchAll(/\S+|\s+/g)) {
        range.setStart(piece, index);
        range.setEnd(piece, index + word.length);
        const [box, last] = [this.boxOf(range), lines.at(-1)];
        if (last && (!word.trim() || Math.abs(last.box.y - box.y) < 2)) last.text += word;
        else if (word.trim() && box.width > 0) lines.push({ text: word, box });
      }
    }
    return lines.map(({ text, box }) => line(text, box, style));
  }

  private contents(element: Element, box: Box, style: CSSStyleDeclaration): SVGElement[] {
    if (element instanceof HTMLCanvasElement) {
      if (element.width === 0 || element.height === 0) return [];
      const image = svgElement('image', { ...box, preserveAspectRatio: 'none' });
      image.setAttributeNS('http://www.w3.org/1999/xlink', 'xlink:href', pixelsOf(element, box, style));
      return [image];
    }
    if (element instanceof HTMLSelectElement || element instanceof HTMLInputElement) {
      const value = element instanceof HTMLSelectElement ? element.selectedOptions[0]?.label : element.value;
      return [line(value ?? '', { ...box, x: box.x + parseFloat(style.paddingLeft) }, style)];
    }
    const before = /^"(.+)"$/.exec(getComputedStyle(element, '::before').content)?.[1];
    const drawn = before ? [line(before, box, style)] : [];
    let pieces: Text[] = [];
    for (const child of [...element.childNodes, undefined]) {
      if (child instanceof Text) pieces.push(child);
      else {
        drawn.push(...this.words(pieces, style), ...(child instanceof Element ? this.draw(child) : []));
        pieces = [];
      }
    }
    return drawn;
  }

  draw(element: Element): SVGElement[] {
    const style = getComputedStyle(element);
    if (style.display === 'none' || style.visibility === 'hidden' || element.matches(LEFT_OUT)) return [];
    const box = this.boxOf(element);
    if (element instanceof SVGElement) {
      const marks = copyMarks(element, this.refer)!;
      for (const [name, value] of Object.entries(box)) marks.setAttribute(name, value.toFixed(2));
      marks.setAttribute('overflow', style.overflow === 'visible' ? 'visible' : 'hidden');
      marks.removeAttribute('transform');
      return [marks];
    }
    const rx = Math.min(lengthOf(style.borderTopLeftRadius, box.width), box.width / 2, box.height / 2);
    const isRoot = element === this.root;
    const contents = this.contents(element, box, style);
    // Text that fits is not clipped, for another typeface may set it wider.
    const spills = rx > 0 || element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight;
    const clips = !isRoot && style.overflow !== 'visible' && spills && contents.length > 0;
    const clip = clips && this.define(svgElement('clipPath', {}, svgElement('rect', { ...box, rx })));
    const drawn = [
      ...(isRoot ? [] : [...this.background(box, rx, style), ...this.borders(box, rx, style)]),
      ...(clip ? [svgElement('g', { 'clip-path': clip }, ...contents)] : contents),
    ];
    // A whole view is dimmed only while it waits, but a faint key is meant to be faint.
    const isFaint = style.opacity !== '1' && element.childElementCount === 0;
    return isFaint ? [svgElement('g', { opacity: style.opacity }, ...drawn)] : drawn;
  }
}

/** `fontFace` is a CSS rule that carries the typeface. A view with no heading of its own is given its title. */
export function drawingOf(
  root: HTMLElement,
  title: string,
  fontFace: string,
): { text: string; width: number; height: number } {
  const drawing = new Drawing(root);
  const page = getComputedStyle(document.documentElement);
  const top = MARGIN + (root.querySelector('h2') ? 0 : TITLE_HEIGHT);
  const [width, height] = [root.offsetWidth + 2 * MARGIN, root.offsetHeight + top + MARGIN];
  const svg = svgElement(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': '"Inter Variable", Inter, Arial, sans-serif' },
    svgElement('title', {}, title),
    svgElement('style', {}, `${fontFace} text { font-variant-numeric: tabular-nums }`),
    drawing.defs,
    svgElement('rect', { width, height, ...paint('fill', page.backgroundColor) }),
    top > MARGIN ? svgElement('text', { x: MARGIN + 16, y: top - 10, ...fontOf(page), 'font-weight': 600 }, title) : '',
    svgElement('g', { transform: `translate(${MARGIN} ${top})` }, ...drawing.draw(root)),
  );
  // A name from the user's file may hold characters that XML forbids.
  const text = new XMLSerializer().serializeToString(svg).replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
  return { text: `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`, width, height };
}
