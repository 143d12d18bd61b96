// One witness in the panel: its picture, its buttons, and the inspector below it.

import type { Figure, FigureId } from '../../../server/src/lsp/panel/protocol.js';
import { button, create, fill, parseSvg } from './dom.js';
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
    const draw = button('Draw it', () => void this.load(), 'link');
    const bar = create('div', { class: 'bar' }, create('h2', {}, name), draw);
    fill(this.element, !isMain && bar, this.status);
  }

  async load(variant = 0, focus?: string): Promise<void> {
    const id = { ...this.id, variant };
    const stop = button('Cancel', () => this.cancel(), 'link');
    fill(this.status, variant > this.id.variant ? 'Searching… ' : 'Drawing… ', stop);
    const answer = await ask('figure', id, this.drawings.next());
    if (!answer) return;
    this.wasRefused = 'refusal' in answer && !this.element.querySelector('.surface');
    if ('refusal' in answer) return fill(this.status, answer.refusal);
    this.id = id;
    this.show(answer);
    // The button that was pressed has been replaced.
    const buttons = [...this.element.querySelectorAll('button')];
    if (focus) (buttons.find(({ textContent }) => textContent === focus) ?? buttons[0]).focus();
  }

  /** For when the text has changed but the result has not, as after an undo. */
  refresh(): void {
    if (this.wasRefused) void this.load();
    else this.inspector?.refresh();
  }

  dispose(): void {
    this.cancel();
    this.inspector?.dispose();
  }

  private cancel(): void {
    this.drawings.withdraw();
    fill(this.status);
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
      canInsert && button('Insert as timeline', () => tell({ kind: 'insert', figure }), style),
      button('Save as SVG', () => tell({ kind: 'save', figure }), style),
    );
  }
}
