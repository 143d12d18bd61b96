// What helps a user to trust, mend or trim a spec, worked out after its verdict. Every piece of
// advice is itself a verdict of the portfolio. The most urgent comes first, and gets most work.

import { NO_ADVICE } from '../../contract/advice.js';
import type { Advice, ConflictAdvice, Depth, ModelWithout } from '../../contract/advice.js';
import type { Reason, RuleAdvice, Suspicions, Vacuity } from '../../contract/advice.js';
import type { Budget } from '../../contract/budget.js';
import type { Conflict, Result } from '../../contract/result.js';
import type { Task } from '../../contract/task.js';
import { finish } from '../../contract/work.js';
import type { Search } from '../../contract/work.js';
import type { Witness } from '../../evidence/witnesses/witness.js';
import { restore } from '../../logic/table.js';
import { Inquiry } from '../portfolio/inquiry.js';
import { clashesOf } from './clashes.js';
import { conflictsFrom } from './conflicts.js';
import { deadRulesOf } from './dead-rules.js';
import { impliedAmong } from './implied.js';
import { openSpec } from './open-spec.js';
import type { Spec } from './open-spec.js';
import { Oracle } from './oracle.js';
import { otherOrdersFor } from './other-orders.js';
import { premisesOf, survey } from './premises.js';
import { fullest } from './scenario.js';
import { reasonFor } from './shrink.js';
import { MOST_MODELS_WITHOUT } from './tuning.js';

export function advise(task: Task, result: Result, budget: Budget, depth?: Depth): Advice {
  return finish(advising(task, result, budget, depth));
}

/** As `advise`, pausing as `deciding` does. */
export function* advising(
  task: Task,
  { verdict, witness, conflict }: Result,
  budget: Budget,
  depth: Depth = 'models',
): Search<Advice> {
  if (task.kind !== 'satisfiability') return NO_ADVICE;
  const spec = openSpec(task, new Inquiry(budget));
  if (verdict === 'sat') return { ...NO_ADVICE, ...(yield* onRules(spec, witness as Witness)) };
  if (!conflict) return NO_ADVICE;
  return { ...NO_ADVICE, ...(yield* onConflict(spec, conflict, depth, task.suspicions)) };
}

function* onRules(spec: Spec, first: Witness): Search<RuleAdvice> {
  const { oracle, parts, rules, allowance } = spec;
  const { problem, inquiry } = oracle;
  const premises = premisesOf(rules);
  const found = yield* survey(oracle, premises, first);
  const deadRules = yield* deadRulesOf(oracle, rules, found);
  const possible = premises.filter(
    (one) => !found.impossible.has(one) && !found.undecided.has(one),
  );
  const clashes = yield* oracle.within(2 * allowance, clashesOf(oracle, rules, possible));
  const richest = found.sightings.reduce((best, one) =>
    one.premises.length > best.premises.length ? one : best,
  );
  const scenario = yield* oracle.within(allowance, fullest(oracle, richest, possible));

  // A rule that is dead follows from what kills it, which its warning says already.
  const spared = new Set(deadRules.map(({ rule }) => parts[rules[rule].part].requirement));
  const whole = new Oracle(problem, problem.requirements, inquiry);
  for (const { requirement, isDeclared } of parts) if (isDeclared) spared.add(requirement);
  const candidates = whole.all.filter((requirement) => !spared.has(requirement));
  const rulesWith = (those: ReadonlySet<unknown>): number[] =>
    [...rules.keys()].filter((rule) => !rules[rule].forbids && those.has(rules[rule].premise));
  return {
    deadRules,
    unexamined: rulesWith(found.undecided),
    clashes,
    scenario: { witness: scenario.witness, fired: rulesWith(new Set(scenario.premises)) },
    implied: yield* whole.within(allowance, impliedAmong(whole, candidates)),
  };
}

function* onConflict(
  spec: Spec,
  conflict: Conflict,
  depth: Depth,
  suspicions?: Suspicions,
): Search<Partial<ConflictAdvice>> {
  const { oracle, given, allowance } = spec;
  const first = spec.parts.length > 0 ? yield* inParts(spec, conflict) : undefined;
  if (depth === 'conflict') return { conflicts: first ? [first] : [] };
  if (depth === 'needs') {
    const vacuity = suspicions && (yield* vacuityOf(oracle, suspicions));
    const found = first && (yield* oracle.within(allowance, conflictsFrom(oracle, given, first)));
    return { ...found, repairs: [], vacuity };
  }
  const { problem, inquiry } = oracle;
  const satisfiableOver = yield* otherOrdersFor(problem, conflict.requirements, inquiry);
  const found = first && (yield* oracle.within(4 * allowance, conflictsFrom(oracle, given, first)));
  if (!found || depth === 'repairs') return { ...found, satisfiableOver };
  const modelsWithout = yield* oracle.within(allowance, modelsWithoutEach(spec, found.conflicts));
  return { ...found, satisfiableOver, modelsWithout };
}

/** The verdict's conflict, with its requirements taken apart. */
function* inParts({ oracle, parts, given }: Spec, conflict: Conflict): Search<Reason> {
  const requirements = new Set(conflict.requirements);
  const members = oracle.all.filter((part) => requirements.has(parts[part].requirement));
  const isSame =
    given === oracle.problem.formulas.true &&
    members.length === requirements.size &&
    new Set(members.map((part) => parts[part].requirement)).size === requirements.size;
  if (isSame) return { parts: members, minimal: conflict.minimal };
  const reply = yield* oracle.insist({ items: members, wishes: [given] });
  const refuted = reply.verdict === 'unsat' ? reply.items : members;
  return yield* reasonFor(oracle, refuted, { wishes: [given] });
}

function* vacuityOf(oracle: Oracle, { kinds, table }: Suspicions): Search<Vacuity | undefined> {
  const formulas = restore(oracle.problem.formulas, table);
  for (const [index, { kind, parts }] of kinds.entries()) {
    const wishes = [formulas[index]];
    const reply = yield* oracle.ask({ items: parts, wishes, toRefute: kind === 'trigger' }, 1);
    if (reply.verdict !== 'unsat') continue;
    return { kind, ...(yield* reasonFor(oracle, reply.items, { wishes })) };
  }
  return undefined;
}

function* modelsWithoutEach(
  { oracle, given }: Spec,
  conflicts: readonly Reason[],
): Search<ModelWithout[]> {
  const models: ModelWithout[] = [];
  for (const [conflict, { parts }] of conflicts.entries()) {
    for (const part of parts) {
      if (models.length >= MOST_MODELS_WITHOUT) return models;
      const items = parts.filter((other) => other !== part);
      if (items.length === 0) continue;
      const reply = yield* oracle.ask({ items, wishes: [given], toShow: true }, 1);
      if (reply.verdict === 'sat') models.push({ conflict, part, witness: reply.witness });
    }
  }
  return models;
}
