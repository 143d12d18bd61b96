// The script of the witness panel. It shows the page that the extension sends, and asks for each
// picture. A picture is drawn again only when its result is another one.

import type { Culprit, Page, PageResult } from '../../../server/src/lsp/panel/protocol.js';
import type { Refusal } from '../../../server/src/lsp/panel/protocol.js';
import type { Action } from '../panel/messages.js';
import { button, create, fill } from './dom.js';
import { FigureView } from './figure-view.js';
import { connect, light, lightWhilePointed, tell } from './host.js';
import { Section } from './section.js';

/** Of a larger conflict, the other models are drawn on request. */
const DRAWN_AT_ONCE = 6;
/** While other text is typed, the rows wait for a pause before they ask for their new places. */
const PAUSE_MILLISECONDS = 400;
const SIGNS = { pass: '✓', fail: '✗', unknown: '?' };
const WITHOUT_RESULT = {
  broken: 'Not checked: it has an error, or uses something that has.',
  idle: 'Not checked since it changed. Save the file to check it.',
  queued: 'Waiting to be checked…',
  running: 'Checking…',
  done: '',
};

const header = create('header', { 'aria-live': 'polite' });
const culprits = create('ul', { class: 'culprits', 'aria-label': 'The conflict' });
const gallery = create('div');
const body = create('main', {}, culprits, gallery);
let figures: FigureView[] = [];
let sections: Section[] = [];
let refreshing: number | undefined;
/** The page whose result the body shows. */
let drawn: Page | undefined;

function headerOf(page: Page): (HTMLElement | false | undefined)[] {
  const { uri, id, name, status, result } = page;
  const run = (text: string, action: Action): HTMLElement =>
    button(text, () => tell({ kind: 'run', action, check: { uri, id } }), 'link');
  const isUnderWay = status === 'queued' || status === 'running';
  const verdict = result && `${SIGNS[result.outcome]} ${result.verdict}`;
  const sentences = result?.sentences ?? [WITHOUT_RESULT[status]];
  return [
    create(
      'div',
      { class: 'bar' },
      create('h1', {}, name),
      result && create('span', { class: `verdict ${result.outcome}` }, verdict),
      result && create('span', { class: 'faint' }, isUnderWay ? 'checking again…' : result.effort),
      isUnderWay && run('Cancel', 'cancel'),
      status === 'idle' && run('Check now', 'check'),
      !isUnderWay && result?.timedOut && run('Run longer', 'longer'),
    ),
    ...sentences.map((sentence) => create('p', {}, sentence)),
  ];
}

function culpritOf(culprit: Culprit): HTMLElement {
  const name = button(culprit.name, () => light(culprit, 'open'), 'link');
  const item = create('li', {}, name, create('span', {}, `${culprit.reading}.`));
  lightWhilePointed(item, culprit);
  return item;
}

function figuresOf(
  { uri, id }: Page,
  { revision, hasWitness, conflict }: PageResult,
): FigureView[] {
  const figure = { uri, id, revision, variant: 0 };
  if (hasWitness) return [new FigureView(figure, '', true)];
  if (conflict.length < 2) return [];
  return conflict.map(
    ({ requirement, name }) =>
      new FigureView({ ...figure, without: requirement }, `Model without ${name}`, false),
  );
}

function sectionsOf({ uri, id }: Page, { revision, views }: PageResult): Section[] {
  return views.map((offer) => new Section({ uri, id, revision }, offer));
}

/** A result outlives a change of names, and advice may add a view to it. Both show in the body. */
function contentsOf({ result }: Page): string {
  const names = result?.conflict.map(({ name }) => name);
  return JSON.stringify([result?.revision, names, result?.views]);
}

function draw(page: Page | undefined): void {
  clearTimeout(refreshing);
  for (const part of [...figures, ...sections]) part.dispose();
  figures = page?.result ? figuresOf(page, page.result) : [];
  sections = page?.result ? sectionsOf(page, page.result) : [];
  const above = sections.filter(({ offer }) => offer.isOpen);
  const below = sections.filter(({ offer }) => !offer.isOpen);
  fill(gallery, ...[...above, ...figures, ...below].map(({ element }) => element));
  for (const figure of figures.slice(0, DRAWN_AT_ONCE)) void figure.load();
}

function refreshSoon(): void {
  clearTimeout(refreshing);
  const refresh = (): void => [...figures, ...sections].forEach((part) => part.refresh());
  refreshing = window.setTimeout(refresh, PAUSE_MILLISECONDS);
}

function show(given: Page | Refusal): void {
  const page = 'refusal' in given ? undefined : given;
  if ('refusal' in given) fill(header, create('p', { class: 'faint' }, given.refusal));
  else fill(header, ...headerOf(given));
  const isSameCheck = page !== undefined && page.uri === drawn?.uri && page.id === drawn.id;
  // While a check is being mended its last picture helps, but it is greyed and cannot be used.
  body.inert = isSameCheck && !page.result;
  if (body.inert) return;
  fill(culprits, ...(page?.result?.conflict ?? []).map(culpritOf));
  if (!isSameCheck || !drawn || contentsOf(page) !== contentsOf(drawn)) draw(page);
  else if (page.version !== drawn?.version) refreshSoon();
  if (!isSameCheck) window.scrollTo(0, 0);
  drawn = page;
}

document.body.append(header, body);
connect(show);
