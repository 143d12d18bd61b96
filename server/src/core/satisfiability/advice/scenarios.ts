// Examples of a spec for people and for test benches: a few finite models that between them set off
// every rule, and for each requirement one that breaks it and no other.

import type { Scenario, Scenarios } from '../../contract/advice.js';
import type { Budget } from '../../contract/budget.js';
import type { Problem } from '../../contract/problem.js';
import type { SatisfiabilityTask } from '../../contract/task.js';
import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf, signalsOf } from '../../logic/traverse.js';
import { Inquiry } from '../portfolio/inquiry.js';
import { openSpec } from './open-spec.js';
import type { Spec } from './open-spec.js';
import { Oracle } from './oracle.js';
import { occurringIn, premisesOf, survey } from './premises.js';
import { fullest } from './scenario.js';

export interface Order {
  /** The requirements to break. The others are declarations, which always hold. */
  readonly breakable: number;
  /** A timeline's text cannot give a signal's last point: it is false there, or it is `held`. */
  readonly signals: readonly { readonly name: string; readonly isHeld: boolean }[];
}

export function* seekingScenarios(
  task: SatisfiabilityTask,
  { breakable, signals }: Order,
  budget: Budget,
): Search<Scenarios> {
  const finite = { ...task, semantics: { ...task.semantics, order: 'finite' } } as const;
  const spec = openSpec(finite, new Inquiry(budget), (problem) => writable(problem, signals));
  const { problem, inquiry, items } = spec.oracle;
  const covering = yield* cover(spec);
  const oracle = new Oracle(
    problem,
    [...problem.requirements, ...items.slice(spec.parts.length)],
    inquiry,
  );
  const breaking: Scenarios['breaking'][number][] = [];
  for (let requirement = 0; requirement < breakable; requirement++) {
    const others = oracle.all.filter((item) => item !== requirement);
    const wishes = [breach(problem, problem.requirements[requirement])];
    const reply = yield* oracle.insist({ items: others, wishes, toShow: true });
    const witness = reply.verdict === 'sat' ? reply.witness : undefined;
    breaking.push({ witness, isImpossible: reply.verdict === 'unsat' });
  }
  return { ...covering, breaking };
}

function* cover(spec: Spec): Search<Omit<Scenarios, 'breaking'>> {
  const { oracle, rules, allowance } = spec;
  const rulesWith = (premises: Iterable<Formula>): number[] => {
    const those = new Set(premises);
    return [...rules.keys()].filter(
      (rule) => !rules[rule].forbids && those.has(rules[rule].premise),
    );
  };
  const premises = premisesOf(rules);
  const first = yield* oracle.insist({ toShow: true });
  if (first.verdict !== 'sat')
    return { covering: [], dead: first.verdict === 'unsat' ? rulesWith(premises) : [] };
  const { sightings, impossible } = yield* survey(oracle, premises, first.witness);
  const left = new Set(sightings.flatMap((one) => one.premises));
  const covering: Scenario[] = [];
  do {
    const gain = ({ premises: shown }: (typeof sightings)[0]): number =>
      shown.filter((premise) => left.has(premise)).length;
    const start = sightings.reduce((best, one) => (gain(one) > gain(best) ? one : best));
    const { witness, premises: shown } = yield* oracle.within(
      allowance,
      fullest(oracle, start, [...left]),
    );
    covering.push({
      witness,
      fired: rulesWith([...shown, ...occurringIn(oracle, witness, premises)]),
    });
    for (const premise of shown) left.delete(premise);
  } while (left.size > 0);
  return { covering, dead: rulesWith(impossible.keys()) };
}

/** A timeline meets a requirement that holds on any of its intervals, so it has to hold on none. */
function breach({ formulas, initially }: Problem, requirement: Formula): Formula {
  const isGlobal = (conjunct: Formula): boolean => {
    const body = conjunct.kind === 'not' ? conjunct.body : conjunct;
    return body.kind === 'diamond' && body.relation === 'G' && !body.delta;
  };
  const denial = formulas.not(requirement);
  return initially || conjunctsOf(requirement).every(isGlobal) ? denial : formulas.box('G', denial);
}

/** That the signals have, at the last point, the values that a timeline gives them there. */
function writable({ formulas, formula, strict }: Problem, signals: Order['signals']): Formula[] {
  const used = new Set(signalsOf(formula));
  const isLast = formulas.box('A', formulas.point);
  // No strict interval starts at the last point.
  return (strict ? [] : signals)
    .filter(({ name }) => used.has(name))
    .map(({ name, isHeld }) => {
      const signal = formulas.signal(name);
      const [where, what] = isHeld
        ? [formulas.length('=', 1), formulas.iff(signal, formulas.diamond('A', signal))]
        : [formulas.point, formulas.not(signal)];
      const rule = formulas.box('G', formulas.implies(formulas.and([where, isLast]), what));
      return isHeld ? formulas.and([rule, formulas.diamond('G', where)]) : rule;
    });
}
