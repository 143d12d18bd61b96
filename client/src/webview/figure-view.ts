// One witness in the panel: its picture, its buttons, and the inspector below it.

import type { Figure, FigureId } from '../../../server/src/lsp/panel/protocol.js';
import { button, create, fill, onceButton, parseSvg } from './dom.js';
import { ask, Latest, tell } from './host.js';
import { Inspector } from './inspector.js';

const KEYS = 'Arrow keys move the interval, and with Shift its end. Home goes back.';
const HINT = 'Click or drag in the picture to pick an interval.';
/** A taller one would push the inspector out of sight, and so goes below it. */
const TALLEST_GRAPH_BESIDE = 420;

/** Keeps the names of the lanes in view: beside a timeline, and above a path. */
function pinLegend(surface: HTMLElement): void {
  const legend = surface.querySelector('.legend');
  const isTimeline = surface.querySelector('.ruler')?.getAttribute('data-along') === 'x';
  surface.addEventListener('scroll', () => {
    const shift = isTimeline ? `${surface.scrollLeft} 0` : `0 ${surface.scrollTop}`;
    legend?.setAttribute('transform', `translate(${shift})`);
  });
}

export class FigureView {
  readonly element = create('section', { class: 'figure' });
  private readonly status = create('p', { class: 'faint', role: 'status' });
  private readonly drawings = new Latest();
  private inspector?: Inspector;
  private wasRefused = false;

  /** `name` heads it until it is drawn. With `isMain` it is inspected at once. */
  constructor(
    private id: FigureId,
    name: string,
    private readonly isMain: boolean,
  ) {
    fill(this.element, !isMain && create('h2', {}, name), this.status);
    this.rest();
  }

  /** `pressed` is the text of the button that asked for it, which is about to be replaced. */
  async load(variant = 0, pressed?: string): Promise<void> {
    const id = { ...this.id, variant };
    const stop = button('Cancel', () => this.cancel(), 'link');
    const takesFocus = this.status.contains(document.activeElement);
    fill(this.status, variant > this.id.variant ? 'Searching… ' : 'Drawing… ', stop);
    if (takesFocus) stop.focus();
    const answer = await ask('figure', id, this.drawings.next());
    if (!answer) return;
    const hasFocus = this.element.contains(document.activeElement);
    this.wasRefused = 'refusal' in answer && !this.surface;
    if ('refusal' in answer) this.rest(`${answer.refusal} `);
    else {
      this.id = id;
      this.show(answer);
    }
    if (hasFocus) this.focusOn(pressed);
  }

  /** For when the text has changed but the result has not, as after an undo. */
  refresh(): void {
    if (this.wasRefused) void this.load();
    else this.inspector?.refresh();
  }

  dispose(): void {
    this.drawings.withdraw();
    this.inspector?.dispose();
  }

  private cancel(): void {
    this.drawings.withdraw();
    this.rest();
    this.focusOn();
  }

  private get surface(): HTMLElement | null {
    return this.element.querySelector('.surface');
  }

  /** While there is no picture, there is a way to ask for it. */
  private rest(remark?: string): void {
    fill(this.status, remark, !this.surface && button('Draw it', () => void this.load(), 'link'));
  }

  private focusOn(text?: string): void {
    const buttons = [...this.element.querySelectorAll('button')];
    (buttons.find(({ textContent }) => textContent === text) ?? this.surface ?? buttons[0]).focus();
  }

  private show(figure: Figure): void {
    const { title, summary, notes, picking } = figure;
    const [witness, graph] = figure.drawings.map(parseSvg);
    const label = picking ? `${title}: ${summary}. ${KEYS}` : title;
    const attributes = { class: 'surface', tabindex: '0', role: 'group', 'aria-label': label };
    const surface = create('div', attributes, witness);
    surface.classList.toggle('pickable', picking !== undefined);
    pinLegend(surface);
    this.inspector?.dispose();
    this.inspector = picking && new Inspector(this.id, picking, surface);
    const name = this.id.variant > 0 ? `${title} ${this.id.variant + 1}` : title;
    const remarks = [...notes, ...(picking && this.isMain ? [HINT] : [])];
    const isBeside = graph !== undefined && graph.viewBox.baseVal.height <= TALLEST_GRAPH_BESIDE;
    // It shrinks a little to stay beside the path, and else goes below it.
    if (isBeside) graph.style.flexBasis = `${0.8 * graph.viewBox.baseVal.width}px`;
    fill(this.status);
    fill(
      this.element,
      create('h2', {}, name, create('span', { class: 'summary' }, summary)),
      create('div', { class: 'drawings' }, surface, isBeside && graph),
      remarks.length > 0 && create('p', { class: 'faint' }, remarks.join(' ')),
      this.buttonsOf(figure),
      this.status,
      this.inspector?.element,
      graph &&
        !isBeside &&
        create(
          'details',
          { open: '', class: 'graph' },
          create('summary', {}, 'State graph'),
          graph,
        ),
    );
    if (this.isMain) this.inspector?.start();
  }

  private buttonsOf({ title, canVary, canInsert }: Figure): HTMLElement {
    const { id: figure, inspector, isMain } = this;
    const style = isMain ? '' : 'link';
    const turn = (text: string, by: number): HTMLElement =>
      button(text, () => void this.load(figure.variant + by, text), style);
    return create(
      'div',
      { class: 'bar' },
      !isMain && inspector && button('Show what it breaks', () => inspector.start(), style),
      canVary && turn(title === 'Counterexample' ? 'Another counterexample' : 'Another model', 1),
      figure.variant > 0 && turn('Previous', -1),
      canInsert && onceButton('Insert as timeline', () => tell({ kind: 'insert', figure }), style),
      onceButton('Save as SVG', () => tell({ kind: 'save', figure }), style),
    );
  }
}
