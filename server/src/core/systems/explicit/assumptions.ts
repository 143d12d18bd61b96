// What a whole trace is assumed to obey: `[G]` rules, and above all fairness, as in `[G] <L> g`,
// `[G] (f -> <L> g)` and `[G] <L> f -> [G] <L> g`. Guessing each of these futures would multiply
// the arena, so they become conditions on deterministic monitors, whose state is mostly the
// system's.

import { START } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import { PairMap } from './automata/tables.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf } from '../../logic/traverse.js';
import type { Search } from '../../contract/work.js';
import { NO_NOTE } from './arena.js';
import type { Arena } from './arena.js';
import type { Basis } from './basis.js';
import { requireFair } from './fairness.js';
import { assumeNever } from './prophecy.js';

/** Each stretch of `trigger` is followed at once by one of `sequel`: a wait, and then `event`. */
interface Response {
  readonly trigger: Formula;
  readonly sequel: Formula;
  readonly event: Formula;
}

/** The `f` of `<A> f`. */
function sequelOf(formula: Formula): Formula | undefined {
  const isMeets = formula.kind === 'chop' && formula.operator === 'T';
  return isMeets && formula.right.kind === 'true' ? formula.left : undefined;
}

/** The response whose breach this formula is, if it is one. */
function responseOf(basis: Basis, breach: Formula): Response | undefined {
  const { formulas } = basis;
  const isWait = (formula: Formula): boolean => {
    const { exact, max } = basis.spanOf(formula);
    return exact && max === Infinity;
  };
  const conjuncts = conjunctsOf(breach);
  for (const conjunct of conjuncts) {
    const ahead = conjunct.kind === 'not' && sequelOf(conjunct.body);
    if (!ahead) continue;
    const [core, ...others] = conjunctsOf(ahead).filter((part) => !isWait(part));
    if (core?.kind !== 'chop' || others.length > 0) continue;
    const trigger = formulas.and(conjuncts.filter((other) => other !== conjunct));
    if (core.operator === 'C' && isWait(core.left)) {
      return { trigger, sequel: ahead, event: core.right };
    }
    // `<A> <A> g`: the first stretch is only a wait.
    const event = sequelOf(core);
    const wait = formulas.and(conjunctsOf(ahead).filter(isWait));
    if (event) return { trigger, sequel: basis.chop('C', wait, event), event };
  }
  return undefined;
}

/**
 * A trace obeys a response iff this holds on infinitely many of its prefixes. Either no trigger is
 * waiting again and again, or events start ever later, which answers every trigger. Events do so
 * iff infinitely many of them contain no other, and no two of those end at one point.
 */
function progressOf(basis: Basis, { trigger, sequel, event }: Response): Formula {
  const { formulas } = basis;
  const endingIn = (formula: Formula): Formula => basis.chop('C', formulas.true, formula);
  const startingWith = (formula: Formula): Formula => basis.chop('C', formula, formulas.true);
  const step = basis.atLeast(1);
  const inner = [basis.chop('C', step, startingWith(event)), basis.chop('C', event, step)];
  const least = formulas.and([event, formulas.not(formulas.or(inner))]);
  const waiting = endingIn(basis.chop('C', trigger, formulas.not(startingWith(sequel))));
  return formulas.or([formulas.not(waiting), endingIn(least)]);
}

/** If infinitely many prefixes satisfy `request`, infinitely many satisfy `grant`. */
interface Fairness {
  readonly request: Formula;
  readonly grant: Formula;
}

/** Reads a disjunction of responses, of which one may be negated. */
function fairnessOf(basis: Basis, formula: Formula): Fairness | undefined {
  const { formulas } = basis;
  const [requests, grants]: [Formula[], Formula[]] = [[], []];
  for (const part of conjunctsOf(formulas.not(formula))) {
    const somewhere = part.kind === 'not' ? part.body : part;
    const response = somewhere.kind === 'diamond' && responseOf(basis, somewhere.body);
    if (!response) return undefined;
    (somewhere === part ? grants : requests).push(progressOf(basis, response));
  }
  if (requests.length > 1 || grants.length === 0) return undefined;
  return { request: formulas.and(requests), grant: formulas.or(grants) };
}

/** Whether `assume` takes the formula. */
export function isAssumption(basis: Basis, formula: Formula): boolean {
  if (formula.kind !== 'not') return false;
  return formula.body.kind === 'diamond' || fairnessOf(basis, formula) !== undefined;
}

interface Tools {
  readonly arena: Arena;
  readonly compiler: { compile(formula: Formula): Search<Automaton> };
}

function* assumeFair({ request, grant }: Fairness, { arena, compiler }: Tools): Search<void> {
  const [asking, granting] = [yield* compiler.compile(request), yield* compiler.compile(grant)];
  const numbers = new PairMap();
  const pairs: (readonly [number, number])[] = [];
  const notes = yield* arena.unfold((before, symbol) => {
    const [asked, granted] = before === NO_NOTE ? [START, START] : pairs[before];
    const pair = [asking.step(asked, symbol), granting.step(granted, symbol)] as const;
    const note = numbers.idOf(...pair);
    pairs[note] = pair;
    return [note];
  });
  yield* requireFair(
    arena,
    (place) => granting.accepts(pairs[notes[place]][1]),
    (place) => asking.accepts(pairs[notes[place]][0]),
  );
}

/** What an assumption asks of a trace: to be fair in these ways, and to have no prefix of `never`. */
export function demandsOf(basis: Basis, formula: Formula): { fair: Fairness[]; never?: Formula } {
  const { formulas } = basis;
  const breach = formulas.not(formula);
  if (breach.kind !== 'diamond') return { fair: [fairnessOf(basis, formula) as Fairness] };
  const [fair, others]: [Fairness[], Formula[]] = [[], []];
  for (const way of basis.alternativesOf(breach.body) ?? [breach.body]) {
    const fairness = fairnessOf(basis, formulas.not(formulas.diamond('G', way)));
    if (fairness) fair.push(fairness);
    else others.push(way);
  }
  if (others.length === 0) return { fair };
  return { fair, never: basis.chop('C', formulas.true, formulas.or(others)) };
}

/** Keeps only the traces on which the formula holds. */
export function* assume(formula: Formula, basis: Basis, tools: Tools): Search<void> {
  const { fair, never } = demandsOf(basis, formula);
  for (const fairness of fair) yield* assumeFair(fairness, tools);
  if (never) yield* assumeNever(tools.arena, yield* tools.compiler.compile(never));
}
