// Steps through the derivation of a conflict, a valid formula, a dead rule or a clash. The picture
// grows with each step, and the requirement in use is lit in the text.

import { argumentsOf, NO_DERIVATION, tell } from '../../../checking/derivation/arguments.js';
import type { Argument, Telling } from '../../../checking/derivation/arguments.js';
import { latexOf } from '../../../checking/derivation/latex.js';
import { markdownOf } from '../../../checking/derivation/markdown.js';
import { plainText } from '../../../checking/derivation/sentence.js';
import type { Piece } from '../../../checking/derivation/sentence.js';
import type { Line } from '../../../checking/derivation/wording.js';
import type { Checked } from '../../../checking/verdict.js';
import type { Derivation } from '../../../core/contract/derivation.js';
import { counted } from '../../../core/kit/wording.js';
import { drawScene } from '../../../picture/scene.js';
import type { Block, Span, StepItem, ViewState } from '../blocks.js';
import type { View, ViewContext } from './view.js';

/** With more lines than this, the cases beside the current one are folded. */
const MOST_UNFOLDED = 12;
const MOST_ARGUMENTS = 40;

/** By result and question, so that stepping costs no search. */
const derivations = new WeakMap<object, Map<string, Derivation | undefined>>();

async function derivationOf(
  { checked, task, ask }: ViewContext,
  { question }: Argument,
): Promise<Derivation | undefined> {
  const known = derivations.get(checked.result) ?? new Map<string, Derivation | undefined>();
  derivations.set(checked.result, known);
  const key = JSON.stringify(question);
  if (!known.has(key)) known.set(key, (await ask({ kind: 'derive', task, question })).derivation);
  return known.get(key);
}

function numberIn(
  state: ViewState | undefined,
  key: string,
  least: number,
  most: number,
): number | undefined {
  const value = (state as Record<string, unknown> | null | undefined)?.[key];
  return Number.isInteger(value) ? Math.max(least, Math.min(most, value as number)) : undefined;
}

function spanOf({ check }: Checked, piece: Piece): string | Span {
  if (typeof piece === 'string') return piece;
  // A chain of points reads badly if it is broken across lines.
  if ('math' in piece) return piece.math.replaceAll(' ', '\u00a0');
  if ('code' in piece) return { text: piece.code, style: 'code' };
  const { uri, range } = check.parts[piece.part];
  return { text: piece.name, style: 'strong', source: { uri, range } };
}

/** A folded case shows its assumption, and how many steps it hides. */
function folded(lines: readonly Line[], current: number): { line: Line; hidden: number }[] {
  const shown: { line: Line; hidden: number }[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const isCase = ({ step }: Line): boolean => step?.ground.kind === 'case';
    const ends = (other: Line): boolean =>
      other.depth < line.depth || (other.depth === line.depth && isCase(other));
    const next = lines.findIndex((other, at) => at > index && ends(other));
    const end = next < 0 ? lines.length : next;
    const isFolded =
      lines.length > MOST_UNFOLDED && isCase(line) && (current <= index || current > end);
    shown.push({ line, hidden: isFolded ? end - index - 1 : 0 });
    if (isFolded) index = end - 1;
  }
  return shown;
}

function stepper(
  checked: Checked,
  telling: Telling,
  argument: number,
  chosen: number | undefined,
): Block[] {
  const { lines } = telling;
  // At first the picture shows the first contradiction, which is the whole point of a short argument.
  const current = chosen ?? lines.findIndex(({ step }) => step?.contradiction) + 1;
  const goTo = (step: number): ViewState | undefined =>
    step >= 1 && step <= lines.length ? { argument, step } : undefined;
  const items = folded(lines, current).map(
    ({ line: { step, depth, sentence }, hidden }): StepItem => {
      const number = step?.number ?? 0;
      const rest: Span[] =
        hidden > 0 ? [{ text: ` Show ${counted(hidden, 'step')}`, goTo: goTo(number + 1) }] : [];
      const line = [...sentence.map((piece) => spanOf(checked, piece)), ...rest];
      return {
        label: `${number}.`,
        line,
        depth,
        isCurrent: number === current,
        goTo: goTo(number),
      };
    },
  );
  const { step, sentence } = lines[current - 1];
  const scene = telling.sceneAt(current);
  const part = step?.ground.kind === 'part' ? checked.check.parts[step.ground.part] : undefined;
  const choices = [
    { text: 'First Step', goTo: current > 1 ? goTo(1) : undefined },
    { text: 'Back', goTo: goTo(current - 1) },
    { text: 'Next', goTo: goTo(current + 1) },
  ];
  return [
    { kind: 'buttons', choices },
    {
      kind: 'steps',
      items,
      lit: chosen && part ? { uri: part.uri, range: part.range } : undefined,
    },
    ...(scene ? [{ kind: 'drawing', svg: drawScene(scene, plainText(sentence)) } as const] : []),
  ];
}

export const whyView: View = {
  id: 'why',
  title: 'Derivation',
  offer(checked) {
    if (argumentsOf(checked).length === 0) return undefined;
    return checked.result.verdict === 'unsat' ? 'open' : 'folded';
  },
  async show(context, state) {
    const { checked } = context;
    const all = argumentsOf(checked).slice(0, MOST_ARGUMENTS);
    const argument = numberIn(state, 'argument', 0, all.length - 1) ?? 0;
    const telling = tell(checked, all[argument], await derivationOf(context, all[argument]));
    const { title, opening, lines } = telling;
    const titles = all.map(({ title: text }, index): Span =>
      index === argument ? { text, style: 'strong' } : { text, goTo: { argument: index } },
    );
    const head: Block[] = [
      all.length > 1 ? { kind: 'list', items: titles } : { kind: 'heading', text: title },
      ...(opening ? [{ kind: 'paragraph', line: opening } as const] : []),
    ];
    if (lines.length === 0) return [...head, { kind: 'paragraph', line: NO_DERIVATION }];
    const body: Block[] = lines[0].step
      ? stepper(checked, telling, argument, numberIn(state, 'step', 1, lines.length))
      : lines.map(({ sentence }) => ({
          kind: 'paragraph',
          line: sentence.map((piece) => spanOf(checked, piece)),
        }));
    const chapters = [{ name: checked.check.name, tellings: [telling] }];
    const files = [
      { label: 'Save as Markdown', extension: 'md', text: markdownOf(chapters) },
      { label: 'Save as LaTeX', extension: 'tex', text: latexOf(chapters) },
    ];
    return [...head, ...body, { kind: 'files', files }];
  },
};
