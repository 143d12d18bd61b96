// Builds SVG. Users' text enters only through `text` and attribute values, and both are escaped.

import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { widthOf } from '../text/style.js';

/** Marks a string as markup, so that plain text cannot be passed in its place. */
export type Markup = string & { readonly isMarkup: true };
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A part of a picture, with its top left corner at the origin. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly content: readonly Markup[];
}

export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** Of the monospaced font that the style sheet sets. */
const CHARACTER_WIDTH = 7.3;
export const LINE_HEIGHT = 18;

export function escaped(value: string): Markup {
  const safe = value
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return safe as Markup;
}

export function element(
  name: string,
  attributes: Attributes,
  children: readonly Markup[] = [],
): Markup {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === 'number' ? Math.round(value * 10) / 10 : escaped(value)}"`;
  });
  const rest = children.length > 0 ? `>${children.join('')}</${name}>` : '/>';
  return `<${name}${written.join('')}${rest}` as Markup;
}

/** `y` is the middle of the line. */
export function text(x: number, y: number, content: string, classes?: string): Markup {
  return element('text', { x, y: y + 4, class: classes }, [escaped(content)]);
}

export function tooltip(content: string): Markup {
  return element('title', {}, [escaped(content)]);
}

export function textWidth(content: string): number {
  return Math.ceil(widthOf(content) * CHARACTER_WIDTH);
}

export function widestText(texts: readonly string[]): number {
  return texts.reduce((width, content) => Math.max(width, textWidth(content)), 0);
}

export function shortened(content: string, characters: number): string {
  const all = [...content];
  return all.length > characters ? `${all.slice(0, characters - 1).join('')}…` : content;
}

/** Names that would look alike stay whole. */
export function shortenedApart(names: readonly string[], characters: number): string[] {
  const short = names.map((name) => shortened(name, characters));
  const counts = new Map<string, number>();
  for (const name of short) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, index) => (counts.get(short[index]) === 1 ? short[index] : name));
}

/** Breaks at spaces only, so a long word makes a long line. */
export function wrapped(content: string, characters: number): string[] {
  return content.match(new RegExp(`\\S.{0,${characters - 1}}(?=\\s|$)|\\S+`, 'gu')) ?? [];
}

/** Names that the panel keeps in view while the rest of the picture scrolls under them. */
export function legend({ width, height, content }: Drawing): Markup {
  const backing = element('rect', { width, height, class: 'paper' });
  return element('g', { class: 'legend' }, [backing, ...content]);
}

/**
 * The panel turns places into points, and draws the picked interval, from these numbers. Points
 * lie a `step` apart, unless `places` gives the distance of each from the first.
 */
export function ruler(
  along: 'x' | 'y',
  start: number,
  step: number,
  across: Interval,
  places?: readonly number[],
): Markup {
  return element('g', {
    class: 'ruler',
    'data-along': along,
    'data-start': start,
    'data-step': step,
    'data-places': places?.map((place) => place.toFixed(1)).join(' '),
    'data-near': across[0],
    'data-far': across[1],
  });
}

export function moved(drawing: Drawing, x: number, y: number): Markup {
  return element('g', { transform: `translate(${x} ${y})` }, drawing.content);
}

/** An arrowhead with its tip at `to`, pointing away from `from`. */
export function arrowhead(from: Spot, to: Spot, classes = ''): Markup {
  const degrees = Math.round((Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI);
  const transform = `translate(${to.x.toFixed(1)} ${to.y.toFixed(1)}) rotate(${degrees})`;
  return element('path', {
    d: 'M0 0L-8 -3.5V3.5Z',
    class: `arrowhead ${classes}`.trim(),
    transform,
  });
}
