// Picks intervals in a drawing, by mouse or keyboard, and marks them there. A timeline or a path
// has a ruler along which points lie; in a graph, nodes and edges name their own ends.

import type { Picking } from '../../../server/src/checking/inspection/figure.js';
import type { Interval } from '../../../server/src/core/evidence/witnesses/confirmation.js';

/** `picked` is the user's interval, and `pointed` that of the row on which they are. */
export type Mark = 'picked' | 'pointed';

export interface Picker {
  mark(kind: Mark, interval: Interval | undefined): Element | undefined;
  /** Where the formula is read is not among the points, so picking starts here. */
  readonly first?: Interval;
}

type Pick = (interval: Interval) => void;

const STEP_KEYS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -20,
  PageDown: 20,
};
/** How far a band reaches beyond its end points, in pixels. */
const OVERHANG = { x: 7, y: 11 };

function endsOf(target: EventTarget | null): Interval | undefined {
  const { from, to } = (target as Element).closest<SVGElement>('[data-from]')?.dataset ?? {};
  return from === undefined ? undefined : [Number(from), Number(to)];
}

function onStepKey(surface: HTMLElement, step: (by: number, event: KeyboardEvent) => void): void {
  surface.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(STEP_KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey)
      return;
    event.preventDefault();
    step(STEP_KEYS[event.key], event);
  });
}

export function pickerOf(surface: HTMLElement, picking: Picking, pick: Pick): Picker {
  const ruler = surface.querySelector<SVGGElement>('.ruler');
  if (ruler) return new RulerPicker(surface, ruler, picking, pick);
  return new GraphPicker(surface, picking, pick);
}

class RulerPicker implements Picker {
  readonly first: Interval;
  private readonly along: 'x' | 'y';
  private readonly last: number;
  /** How far from the first point each lies, if they are not evenly spaced. */
  private readonly places?: readonly number[];
  private picked: Interval;
  private press?: { readonly place: number; readonly bar?: Interval };

  constructor(
    surface: HTMLElement,
    private readonly ruler: SVGGElement,
    private readonly picking: Picking,
    private readonly pick: Pick,
  ) {
    this.along = ruler.dataset.along === 'y' ? 'y' : 'x';
    this.places = ruler.dataset.places?.split(' ').map(Number);
    this.last = picking.drawnAs?.at(-1) ?? picking.points.length - 1;
    this.picked = this.first = this.between(0, 0);
    const svg = ruler.ownerSVGElement;
    svg?.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      this.press = { place: this.placeOf(event), bar: endsOf(event.target) };
      svg.setPointerCapture(event.pointerId);
    });
    svg?.addEventListener('pointermove', (event) => {
      const dragged = this.dragged(event);
      if (dragged) this.mark('picked', dragged);
    });
    svg?.addEventListener('pointerup', (event) => this.release(event));
    svg?.addEventListener('pointercancel', () => (this.press = undefined));
    onStepKey(surface, (by, event) => this.step(by, event.shiftKey));
  }

  mark(kind: Mark, interval: Interval | undefined): Element | undefined {
    const { ruler, along, picking } = this;
    ruler.querySelector(`.${kind}`)?.remove();
    if (!interval) return undefined;
    if (kind === 'picked') this.picked = interval;
    // An interval that goes round a loop covers all of it.
    const drawn = picking.drawnAs?.slice(interval[0], interval[1] + 1) ?? interval;
    const [from, to] = [Math.min, Math.max].map((end) => drawn.reduce((a, b) => end(a, b)));
    const [start, step, near, far] = this.measures;
    const overhang = OVERHANG[along] - (kind === 'pointed' ? 2 : 0);
    const [first, last] = [from, to].map((point) => this.places?.[point] ?? point * step);
    const lengthwise = [start + first - overhang, this.reachOf(last) - first + 2 * overhang];
    const crosswise = [near, far - near];
    const [[x, width], [y, height]] =
      along === 'x' ? [lengthwise, crosswise] : [crosswise, lengthwise];
    const band = document.createElementNS(ruler.namespaceURI, 'rect');
    for (const [name, value] of Object.entries({ x, y, width, height, rx: 4, class: kind })) {
      band.setAttribute(name, String(value));
    }
    return ruler.appendChild(band);
  }

  /** A row of a path may have several lines, and a band covers all of its last row. */
  private reachOf(place: number): number {
    if (this.along === 'x' || !this.places) return place;
    const [start, step] = this.measures;
    const height = this.ruler.ownerSVGElement?.viewBox.baseVal.height ?? 0;
    const next = this.places.find((other) => other > place) ?? height - 1 - start + step / 2;
    return next - step;
  }

  private get measures(): number[] {
    return ['start', 'step', 'near', 'far'].map((name) => Number(this.ruler.dataset[name]));
  }

  /** In points, with a fraction. */
  private placeOf({ clientX, clientY }: PointerEvent): number {
    const spot = new DOMPoint(clientX, clientY).matrixTransform(
      this.ruler.getScreenCTM()?.inverse(),
    );
    const [start, step] = this.measures;
    const { places } = this;
    const distance = Math.max(0, spot[this.along] - start);
    if (!places) return Math.min(this.last, distance / step);
    const point = places.findLastIndex((place) => place <= distance);
    if (point === this.last) return point;
    return point + (distance - places[point]) / (places[point + 1] - places[point]);
  }

  /** Where a point is no interval, it stands for the step from it. */
  private between(one: number, other: number): Interval {
    if (one !== other || !this.picking.strict) return [Math.min(one, other), Math.max(one, other)];
    return one < this.last ? [one, one + 1] : [one - 1, one];
  }

  private dragged(event: PointerEvent): Interval | undefined {
    if (!this.press) return undefined;
    const [from, to] = [this.press.place, this.placeOf(event)];
    return Math.abs(to - from) < 0.5 ? undefined : this.between(Math.round(from), Math.round(to));
  }

  private release(event: PointerEvent): void {
    if (!this.press) return;
    const { place, bar } = this.press;
    const dragged = this.dragged(event);
    this.press = undefined;
    const point = Math.round(place);
    if (dragged) return this.pick(dragged);
    if (event.shiftKey) return this.pick(this.between(this.picked[0], point));
    if (bar) return this.pick(this.between(...bar));
    const isOnPoint =
      this.along === 'y' || (!this.picking.strict && Math.abs(place - point) < 0.25);
    this.pick(
      isOnPoint ? this.between(point, point) : this.between(Math.floor(place), Math.ceil(place)),
    );
  }

  private step(by: number, onlyEnd: boolean): void {
    const [x, y] = this.picked;
    const least = onlyEnd ? x + Number(this.picking.strict) - y : -x;
    const shift = Math.max(least, Math.min(this.picking.points.length - 1 - y, by));
    if (shift !== 0) this.pick([onlyEnd ? x : x + shift, y + shift]);
  }
}

class GraphPicker implements Picker {
  readonly first?: Interval;
  /** The nodes and edges that are intervals, from the top down. */
  private readonly intervals: Interval[];
  private picked?: Interval;

  constructor(
    private readonly surface: HTMLElement,
    private readonly picking: Picking,
    pick: Pick,
  ) {
    this.intervals = [...surface.querySelectorAll('[data-from]')]
      .flatMap((part) => [endsOf(part) ?? []].filter((ends): ends is Interval => ends.length > 0))
      .filter(([x, y]) => x !== y || !picking.strict)
      .sort(([x, y], [u, v]) => x - u || y - v);
    this.first = this.intervals.at(0);
    surface.addEventListener('click', (event) => {
      const ends = endsOf(event.target);
      const interval = ends && this.meantBy(ends, event.shiftKey);
      if (interval) pick(interval);
    });
    onStepKey(surface, (by) => {
      const index = this.intervals.findIndex((one) => String(one) === String(this.picked));
      const next = this.intervals.at(Math.max(0, Math.min(this.intervals.length - 1, index + by)));
      if (next) pick(next);
    });
  }

  mark(kind: Mark, interval: Interval | undefined): Element | undefined {
    const { surface, picking } = this;
    for (const part of surface.querySelectorAll(`.${kind}`)) part.classList.remove(kind);
    if (!interval) return undefined;
    if (kind === 'picked') this.picked = interval;
    const [from, to] = interval.map((point) => picking.drawnAs?.[point] ?? point);
    const parts = [[from, from], [to, to], interval].flatMap(([x, y]) => [
      ...surface.querySelectorAll(`[data-from="${x}"][data-to="${y}"]`),
    ]);
    for (const part of parts) part.classList.add(kind);
    return parts[0];
  }

  /** Where a point is no interval, it stands for a step to it, or else from it. */
  private meantBy([x, y]: Interval, onlyEnd: boolean): Interval | undefined {
    if (onlyEnd && this.picked) return [this.picked[0], y];
    if (x !== y || !this.picking.strict) return [x, y];
    const { intervals } = this;
    return intervals.findLast(([, end]) => end === x) ?? intervals.find(([start]) => start === x);
  }
}
