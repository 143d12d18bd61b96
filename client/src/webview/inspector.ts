// Below a picture: the interval that is picked in it, and what holds there.

import type { Picking } from '../../../server/src/checking/inspection/figure.js';
import type { Interval } from '../../../server/src/core/evidence/witnesses/confirmation.js';
import { counted } from '../../../server/src/core/kit/wording.js';
import type { FigureId, Row, Rows } from '../../../server/src/lsp/panel/protocol.js';
import { button, create, fill } from './dom.js';
import { ask, Latest } from './host.js';
import { pickerOf } from './picker.js';
import type { Picker } from './picker.js';
import { RowTree } from './tree.js';

/** The width of the lanes' names, which stay in view, is added to this. */
const SCROLL_MARGIN = 24;

export class Inspector {
  readonly element = create('div', { class: 'inspector' });
  private readonly picker: Picker;
  private readonly ends: readonly HTMLSelectElement[];
  private readonly findings = create('div', { class: 'findings' });
  private readonly inquiries = new Latest();
  private picked?: Interval;
  private showsSubformulas = true;

  constructor(
    private readonly figure: FigureId,
    private readonly picking: Picking,
    private readonly surface: HTMLElement,
  ) {
    this.picker = pickerOf(surface, picking, (interval) => void this.pick(interval));
    this.ends = ['Start', 'End'].map((name) => this.selectFor(name));
    const [start, end] = this.ends;
    const back = picking.at && button('Where the formula is read', () => this.start(), 'link');
    const title = create('h3', {}, 'On the interval from ', start, ' to ', end);
    fill(this.element, create('div', { class: 'bar' }, title, back), this.findings);
    this.element.hidden = true;
    surface.addEventListener('keydown', ({ key }) => {
      if (key === 'Home' || key === 'Enter') this.start();
    });
  }

  /** Picks the interval on which the formula is read. */
  start(): void {
    const interval = this.picking.at ?? this.picker.first;
    if (interval) void this.pick(interval);
    // On a long path, what matters is where the rule breaks.
    this.scrollTo(this.surface.querySelector('text.focus')?.parentElement ?? undefined);
  }

  /** For when the text has moved. */
  refresh(): void {
    if (this.picked) void this.pick(this.picked);
  }

  dispose(): void {
    this.inquiries.withdraw();
  }

  private selectFor(name: string): HTMLSelectElement {
    const select = create('select', { 'aria-label': `${name} of the interval` });
    for (const label of this.picking.points) select.add(new Option(label));
    select.addEventListener('change', () => {
      const [start, end] = this.ends;
      void this.pick([start.selectedIndex, end.selectedIndex]);
    });
    return select;
  }

  private async pick(interval: Interval): Promise<void> {
    this.picked = interval;
    this.element.hidden = false;
    this.ends.forEach((select, end) => (select.selectedIndex = interval[end]));
    this.picker.mark('pointed', undefined);
    this.scrollTo(this.picker.mark('picked', interval));
    const signal = this.inquiries.next();
    this.findings.setAttribute('aria-busy', 'true');
    const answer = await ask('inspect', { ...this.figure, interval }, signal);
    if (!answer) return;
    this.findings.removeAttribute('aria-busy');
    if ('refusal' in answer) fill(this.findings, create('p', { role: 'status' }, answer.refusal));
    else this.show(answer, signal);
  }

  private show({ roots, omitted, subformulas }: Rows, signal: AbortSignal): void {
    const treeOf = (rows: readonly Row[], label: string): HTMLElement =>
      new RowTree(rows, {
        label,
        describe: (interval) => `[${interval.map((end) => this.picking.points[end]).join(', ')}]`,
        open: (row) => this.open(row, signal),
        point: (interval) => this.scrollTo(this.picker.mark('pointed', interval)),
      }).element;
    const title = 'Subformulas on this interval';
    const details = create('details', {}, create('summary', {}, title), treeOf(subformulas, title));
    details.open = this.showsSubformulas;
    details.addEventListener('toggle', () => (this.showsSubformulas = details.open));
    const rest = `Not shown: ${counted(omitted, 'more requirement')}.`;
    fill(
      this.findings,
      treeOf(roots, 'The formula, and why it holds or fails'),
      omitted > 0 && create('p', { class: 'faint' }, rest),
      subformulas.length > 0 && details,
    );
  }

  private async open(row: Row, signal: AbortSignal): Promise<Row | undefined> {
    const { node, interval } = row;
    const answer = await ask('inspect', { ...this.figure, node, interval }, signal);
    if (!answer) return undefined;
    return 'refusal' in answer ? { ...row, reason: answer.refusal } : answer.roots[0];
  }

  /** Moves the picture alone, never the page, and only if no part of the mark is in view. */
  private scrollTo(mark: Element | undefined): void {
    if (!mark) return;
    const [box, view] = [mark, this.surface].map((one) => one.getBoundingClientRect());
    const { width: legend = 0, height = 0 } =
      this.surface.querySelector('.legend')?.getBoundingClientRect() ?? {};
    // The steps of a path are read from their left, and its names stay above them.
    const isPath = this.surface.querySelector('.ruler[data-along=y]') !== null;
    const left = view.left + (legend < view.width / 2 ? legend : 0) + SCROLL_MARGIN;
    const top = view.top + (isPath ? height : 0) + SCROLL_MARGIN;
    const isBeside = !isPath && (box.right < left || box.left > view.right - SCROLL_MARGIN);
    const isAboveOrBelow = box.bottom < top || box.top > view.bottom - SCROLL_MARGIN;
    this.surface.scrollBy(isBeside ? box.left - left : 0, isAboveOrBelow ? box.top - top : 0);
  }
}
