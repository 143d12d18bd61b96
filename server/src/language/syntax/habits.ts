// Recognises the notation of other tools and of LaTeX at a syntax error, and gives ours.

import { quoted } from '../text.js';
import type { Mistake } from './mistake.js';
import type { Token } from './scanner.js';

const WITH_STD = 'With import "std", write';
const ALWAYS = `Write '[G] f' for every interval, past ones too. ${WITH_STD} '!eventually(!f)' for all that start now or later.`;
const SOMETIME = `${WITH_STD} 'eventually(f)' for an interval that starts now or later. '<G> f' takes any interval, also a past one.`;
const NEXT = `${WITH_STD} 'next(f)' for an interval that starts one step later. '<A> f' takes one that starts where this one ends.`;
const ON_POINTS =
  "p and q are signals, labels or letters of points, and the check is 'with nonstrict'";
const pointwise = (formula: string): Advice => [`${WITH_STD} '${formula}', where ${ON_POINTS}.`];
const RANGE = "Write 'all i in 1..N: f' or 'any i in 1..N: f'.";

type Advice = readonly [advice: string, replacement?: string];

const INVERSE: Advice = ["Write an inverse with an 'i', as in '<Ai>'."];
const PATH: Advice = ["Over trees, write 'E<A> f', 'E[A] f', 'A<A> f' or 'A[A] f'."];
const CHOP: Advice = ["Between formulas write 'f chop g'.", ' chop '];
const STAR: Advice = ["For a repetition write 'star(f)'."];

function table<T>(rows: readonly (readonly [string, T])[]): ReadonlyMap<string, T> {
  return new Map(rows.flatMap(([keys, value]) => keys.split(' ').map((key) => [key, value])));
}

/** Words that other logics put before a formula. */
export const FOREIGN_PREFIXES = table<Advice>([
  ['G AG globally', [ALWAYS, '[G]']],
  ['F EF eventually finally sometimes', [SOMETIME, '<G>']],
  ['X EX next', [NEXT]],
  ['AF', ["Write 'A<A> f', over trees.", 'A<A>']],
  ['EG', ["Write 'E[A] f', over trees.", 'E[A]']],
  ['AX', ["Write '[A] f' for every interval that starts where this one ends.", '[A]']],
  ['never', ["Write '[G] !f'.", '[G] !']],
  ['NOT Not', ["Write '!f' or 'not f'.", '!']],
  ['forall exists', [`${RANGE} Over a letter, write 'forall p: f' or 'exists p: f'.`]],
]);

const write = (spelling: string): Advice => [`Write '${spelling}'.`, spelling];

const FOREIGN_INFIXES = table<Advice>([
  ['U until', pointwise('until(p, now(q))')],
  ['W unless', pointwise('until(p, now(q)) | !eventually(now(!p))')],
  ['R releases', pointwise('!until(!p, now(!q))')],
  ['S since', pointwise('now(q) | now(p) & since(p, len = 1 & now(q))')],
  ['AND And', write('&')],
  ['OR Or v', write('|')],
  ['xor XOR', ["Write '!(f <-> g)'."]],
]);

const FOREIGN_SYMBOLS = table<Advice>([
  ['[] □ ◻ ☐', [ALWAYS, '[G]']],
  ['<> ◇ ◊ ⋄ ♢', [SOMETIME, '<G>']],
  ['○ ◯', [NEXT]],
  ['/\\', write('&')],
  ['^', ["Write '&' for a conjunction, or 'chop'."]],
  ['\\/', write('|')],
  ['⌢', write('chop')],
  ['∀ ∃', [RANGE]],
  ['^- ⁻ ¯ ‾', INVERSE],
  ['… ⋯', write('..')],
  ['⟦', write('[')],
  ['⟧', write(']')],
  ['<< ⟨⟨ ⟪', ["Write a modality in single brackets, as in '<A> f'."]],
  ['∈', write('in')],
  ['=<', write('<=')],
  ['#', ["Start a comment with '//'.", '//']],
]);

const MACROS = table<Advice>([
  ['land wedge', write('&')],
  ['lor vee', write('|')],
  ['neg lnot', write('!')],
  ['to rightarrow Rightarrow implies', write('->')],
  ['leftrightarrow Leftrightarrow iff equiv', write('<->')],
  ['top', write('true')],
  ['bot', write('false')],
  ['pi', write('point')],
  ['langle', write('<')],
  ['rangle', write('>')],
  ['le leq', write('<=')],
  ['ge geq', write('>=')],
  ['ne neq', write('!=')],
  ['Box square', [ALWAYS, '[G]']],
  ['Diamond diamond lozenge', [SOMETIME, '<G>']],
  ['bar overline', INVERSE],
  ['forall exists bigwedge bigvee', [RANGE]],
]);

/** The habit that explains why the token at `index` cannot be read, if one does. */
export function habitAt(tokens: readonly Token[], index: number): Mistake | undefined {
  const found = habitNear(tokens, index);
  if (!found) return undefined;
  const before = tokens[tokens.indexOf(found.first) - 1]?.kind;
  const isOutermost = /^(sat|unsat|valid|invalid|satisfies|violates|require|:)$/.test(before);
  return { ...found, replacement: safeReplacement(found.replacement, isOutermost) };
}

/** `[G]` and `<G>` also reach into the past, so they stand for "from now on" only at the very start. */
export function safeReplacement(
  text: string | undefined,
  isOutermost: boolean,
): string | undefined {
  return isOutermost || !/^[<[]G/.test(text ?? '') ? text : undefined;
}

function habitNear(tokens: readonly Token[], index: number): Mistake | undefined {
  const [previous, token, next]: (Token | undefined)[] = [-1, 0, 1].map((by) => tokens[index + by]);
  if (!token) return previous?.kind === '*' ? mistake(previous, previous, STAR) : undefined;
  if (isChopAt(tokens, index - 1)) return mistake(previous, previous, CHOP);
  if (isChopAt(tokens, index)) return mistake(token, token, CHOP);
  if (token.kind === 'UNKNOWN' && token.image === '$' && tokens.some(isMacro)) {
    return mistake(token, token, ['Write the formula without LaTeX.', '']);
  }
  if (token.kind === '[' && tokens[0].kind !== 'timeline' && /^[AE]$/.test(previous?.image ?? ''))
    return mistake(previous, token, PATH);
  if (isMacro(token, index, tokens)) {
    return mistake(token, next, MACROS.get(next.image) ?? ['Write the formula without LaTeX.']);
  }

  return (
    mistake(previous, token, FOREIGN_SYMBOLS.get(`${previous?.image}${token.image}`)) ??
    mistake(token, next, FOREIGN_SYMBOLS.get(`${token.image}${next?.image}`)) ??
    mistake(token, token, FOREIGN_SYMBOLS.get(token.image)) ??
    mistake(token, token, startsFormula(next) ? FOREIGN_INFIXES.get(token.image) : undefined) ??
    (startsFormula(token)
      ? mistake(previous, previous, FOREIGN_PREFIXES.get(previous?.image))
      : undefined)
  );
}

function startsFormula(token?: Token): boolean {
  return ['ID', '(', '!', '<', '[', 'true', 'false', 'point', 'len'].includes(token?.kind ?? '');
}

function isMacro(token: Token, index: number, tokens: readonly Token[]): boolean {
  const next = token.image === '\\' ? tokens.at(index + 1) : undefined;
  return next?.startOffset === token.startOffset + 1 && /^[a-z]/i.test(next.image);
}

/** Moszkowski's `f ; g`, on one line. */
function isChopAt(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [tokens[index - 1], tokens[index + 1]] as (Token | undefined)[];
  if (tokens[index]?.kind !== ';' || !after || after.opensLine || before?.kind === '}')
    return false;
  const isFormula = ['check', 'def', 'spec'].includes(tokens[0].kind);
  return isFormula && startsFormula(after);
}

function mistake(first?: Token, last?: Token, advice?: Advice): Mistake | undefined {
  if (!first || !last || !advice) return undefined;
  const text = first === last ? first.image : first.image + last.image;
  const verdict = /^[;*]$/.test(text) ? 'has no meaning here' : 'is not part of this language';
  const message = `${quoted(text)} ${verdict}. ${advice[0]}`;
  return { code: 'foreign-syntax', message, first, last, replacement: advice[1] };
}
