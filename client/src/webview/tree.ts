// A tree of subformulas, each with its truth on an interval. A row opens into the rows that explain
// it. It follows the keyboard conventions of a tree view, with one tab stop.

import type { Interval } from '../../../server/src/core/evidence/witnesses/confirmation.js';
import type { Row } from '../../../server/src/lsp/panel/protocol.js';
import { create } from './dom.js';
import { light } from './host.js';

export interface TreeSetting {
  readonly label: string;
  describe(interval: Interval): string;
  /** The same row with its parts, or nothing if that is no longer wanted. */
  open(row: Row): Promise<Row | undefined>;
  point(interval: Interval | undefined): void;
}

const ITEM = '[role=treeitem]';

export class RowTree {
  readonly element: HTMLElement;
  private readonly rows = new WeakMap<Element, Row>();

  constructor(
    roots: readonly Row[],
    private readonly setting: TreeSetting,
  ) {
    const items = roots.map((row) => this.itemOf(row, false));
    this.element = create('ul', { role: 'tree', 'aria-label': setting.label }, ...items);
    items[0]?.setAttribute('tabindex', '0');
    this.element.addEventListener('keydown', (event) => this.press(event));
    this.element.addEventListener('focusin', ({ target }) => this.enter(target as HTMLElement));
    this.element.addEventListener('mouseleave', () => this.pointAt(document.activeElement));
    this.element.addEventListener('focusout', () => this.pointAt(null));
  }

  private itemOf(row: Row, isElsewhere: boolean): HTMLElement {
    const truth = row.truth === undefined ? 'unknown' : String(row.truth);
    const sign = { true: '✓', false: '✗' }[truth] ?? '?';
    const place = `on ${this.setting.describe(row.interval)}`;
    const line = create(
      'div',
      { class: 'row' },
      create('span', { class: 'twisty' }),
      create('span', { class: `sign ${truth}` }, sign),
      create(
        'span',
        {},
        row.label !== undefined && create('b', {}, `${row.label}: `),
        create('code', {}, row.text),
        isElsewhere && create('span', { class: 'place' }, place),
      ),
    );
    const spoken = `${row.label ?? ''} ${row.text} is ${truth} ${place}`.trim();
    const item = create('li', { role: 'treeitem', tabindex: '-1', 'aria-label': spoken }, line);
    this.rows.set(item, row);
    if (row.canOpen) item.setAttribute('aria-expanded', 'false');
    if (row.parts) this.unfold(item, row);
    line.addEventListener('mouseenter', () => this.pointAt(item));
    line.addEventListener('dblclick', () => light(row, 'open'));
    line.addEventListener('click', ({ target, detail }) => {
      // A click on the text of an open row only points at it.
      const isTwisty = (target as Element).matches('.twisty');
      if (!isOpen(item) && (detail < 2 || isTwisty)) void this.open(item);
      else if (isTwisty) fold(item);
    });
    return item;
  }

  private unfold(item: Element, { parts = [], reason, interval }: Row): void {
    fold(item);
    item.setAttribute('aria-expanded', 'true');
    if (reason) item.setAttribute('aria-description', reason);
    const note = reason && create('li', { role: 'none', class: 'reason' }, reason);
    const isElsewhere = parts.some((part) => String(part.interval) !== String(interval));
    const items = parts.map((part) => this.itemOf(part, isElsewhere));
    item.append(create('ul', { role: 'group' }, note, ...items));
  }

  private async open(item: Element): Promise<void> {
    const row = this.rows.get(item);
    if (!row?.canOpen || item.hasAttribute('aria-busy')) return;
    item.setAttribute('aria-busy', 'true');
    const opened = row.parts ? row : await this.setting.open(row);
    item.removeAttribute('aria-busy');
    if (!opened) return;
    this.rows.set(item, opened);
    this.unfold(item, opened);
  }

  private pointAt(item: Element | null, show?: 'scroll'): void {
    const row = item ? this.rows.get(item) : undefined;
    light(row, show);
    this.setting.point(row?.interval);
  }

  private enter(item: HTMLElement): void {
    this.element.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    item.setAttribute('tabindex', '0');
    this.pointAt(item, 'scroll');
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const item = event.target as HTMLElement;
    const items = [...this.element.querySelectorAll<HTMLElement>(ITEM)];
    const index = items.indexOf(item);
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => items[index + 1]?.focus(),
      ArrowUp: () => items[index - 1]?.focus(),
      Home: () => items[0].focus(),
      End: () => items.at(-1)?.focus(),
      ArrowRight: () =>
        isOpen(item) ? item.querySelector<HTMLElement>(ITEM)?.focus() : this.open(item),
      ArrowLeft: () =>
        isOpen(item) ? fold(item) : item.parentElement?.closest<HTMLElement>(ITEM)?.focus(),
      ' ': () => (isOpen(item) ? fold(item) : this.open(item)),
      Enter: () => light(this.rows.get(item), 'open'),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }
}

function isOpen(item: Element): boolean {
  return item.getAttribute('aria-expanded') === 'true';
}

function fold(item: Element): void {
  item.querySelector(':scope > ul')?.remove();
  item.setAttribute('aria-expanded', 'false');
}
