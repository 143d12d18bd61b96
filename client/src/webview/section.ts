// A view that the server lays out. The section keeps where the user is in it, and asks again
// whenever a button takes them elsewhere.

import type { Block, Line, Span, ViewState } from '../../../server/src/lsp/panel/blocks.js';
import type { ResultId, ViewOffer } from '../../../server/src/lsp/panel/protocol.js';
import { button, create, fill, parseSvg } from './dom.js';
import { FigureView } from './figure-view.js';
import { ask, Latest, light, lightWhilePointed, tell } from './host.js';

/** Further figures are drawn on request. */
const DRAWN_AT_ONCE = 6;

export class Section {
  readonly element: HTMLDetailsElement;
  private readonly content = create('div');
  private readonly status = create('p', { class: 'faint wait', role: 'status' });
  private readonly requests = new Latest();
  /** By their ids, so that a figure that stays is not drawn again. */
  private figures = new Map<string, FigureView>();
  private state?: ViewState;

  constructor(
    private readonly result: ResultId,
    readonly offer: ViewOffer,
  ) {
    const summary = create('summary', {}, offer.title);
    this.element = create('details', { class: 'view' }, summary, this.content, this.status);
    this.element.addEventListener('toggle', () => this.refresh());
    this.element.open = offer.isOpen;
  }

  /** For when the text has moved, or has other names. */
  refresh(): void {
    if (this.element.open) void this.load(this.state);
    else this.requests.withdraw();
  }

  dispose(): void {
    this.requests.withdraw();
    for (const figure of this.figures.values()) figure.dispose();
  }

  private async load(state: ViewState | undefined): Promise<void> {
    const stop = button('Cancel', () => this.cancel(), 'link');
    fill(this.status, create('span', {}, 'Working… ', stop));
    const params = { ...this.result, view: this.offer.id, state };
    const answer = await ask('view', params, this.requests.next());
    if (!answer) return;
    if ('refusal' in answer) return fill(this.status, answer.refusal);
    const hasMoved = state !== this.state;
    this.state = state;
    fill(this.status);
    const scrolled = this.content.querySelector('.steps')?.scrollTop ?? 0;
    this.keepingFocus(() => this.show(answer.blocks));
    this.content.querySelector('.steps')?.scrollTo({ top: scrolled });
    const steps = answer.blocks.find((block) => block.kind === 'steps');
    if (!steps || !hasMoved) return;
    this.content.querySelector('[aria-current=step]')?.scrollIntoView({ block: 'nearest' });
    light(steps.lit, 'scroll');
  }

  private cancel(): void {
    this.requests.withdraw();
    fill(this.status);
    if (!this.content.hasChildNodes()) this.element.open = false;
    this.element.querySelector('summary')?.focus();
  }

  /** The button that was pressed is replaced, so its successor takes the focus. */
  private keepingFocus(replace: () => void): void {
    const buttons = (): HTMLElement[] => [
      ...this.content.querySelectorAll<HTMLElement>('button:enabled'),
    ];
    const before = buttons();
    const index = before.findIndex((one) => one === document.activeElement);
    replace();
    if (index < 0) return;
    const after = buttons();
    const namesake = after.find(({ textContent }) => textContent === before[index].textContent);
    const heir = namesake ?? after[index] ?? after.at(-1) ?? this.element.querySelector('summary');
    heir?.focus();
  }

  private show(blocks: readonly Block[]): void {
    const earlier = this.figures;
    this.figures = new Map();
    fill(this.content, ...blocks.map((block) => this.elementOf(block, earlier)));
    for (const [key, figure] of earlier) {
      if (this.figures.has(key)) figure.refresh();
      else figure.dispose();
    }
  }

  private elementOf(block: Block, earlier: ReadonlyMap<string, FigureView>): HTMLElement {
    const holding = (name: 'p' | 'li' | 'td', line: Line): HTMLElement =>
      create(name, {}, ...[line].flat().map((span) => this.spanOf(span)));
    switch (block.kind) {
      case 'heading':
        return create('h3', {}, block.text);
      case 'paragraph':
        return holding('p', block.line);
      case 'list':
        return create('ul', { class: 'items' }, ...block.items.map((item) => holding('li', item)));
      case 'table': {
        const head = create('tr', {}, ...block.head.map((text) => create('th', {}, text)));
        const rows = block.rows.map(({ cells, isCurrent = false }) => {
          const attributes = { 'aria-current': String(isCurrent) };
          return create('tr', attributes, ...cells.map((cell) => holding('td', cell)));
        });
        return create('div', { class: 'wide' }, create('table', {}, head, ...rows));
      }
      case 'buttons': {
        const buttons = block.choices.map(({ text, goTo }) =>
          Object.assign(
            button(text, () => void this.load(goTo)),
            { disabled: goTo === undefined },
          ),
        );
        return create('div', { class: 'bar' }, ...buttons);
      }
      case 'steps': {
        const items = block.items.map(({ label, goTo, line, depth, isCurrent }) => {
          const number = button(label, () => void this.load(goTo), 'link');
          const attributes = { 'aria-current': isCurrent ? 'step' : 'false' };
          const item = create('li', attributes, number, holding('p', line));
          item.style.setProperty('--depth', String(depth));
          return item;
        });
        return create('ol', { class: 'steps' }, ...items);
      }
      case 'files': {
        const buttons = block.files.map((file) =>
          button(file.label, () => tell({ kind: 'save-file', check: this.result, file })),
        );
        return create('div', { class: 'bar' }, ...buttons);
      }
      case 'code':
        return create('pre', { class: 'wide' }, create('code', {}, block.text));
      case 'drawing':
        return create('div', { class: 'wide' }, parseSvg(block.svg));
      case 'figure': {
        const key = JSON.stringify(block.figure);
        const figure = earlier.get(key) ?? new FigureView(block.figure, block.title, false);
        if (!earlier.has(key) && this.figures.size < DRAWN_AT_ONCE) void figure.load();
        this.figures.set(key, figure);
        return figure.element;
      }
    }
  }

  private spanOf(span: string | Span): HTMLElement | string {
    if (typeof span === 'string') return span;
    const { text, style = '', source, goTo } = span;
    if (goTo === undefined && !source) return create('span', { class: style }, text);
    const act = (): void => (goTo === undefined ? light(source, 'open') : void this.load(goTo));
    const element = button(text, act, `link ${style}`);
    if (source) lightWhilePointed(element, source);
    return element;
  }
}
