// Why each rule with an impossible premise can never fire, and which of them to mend first.

import type { DeadRule, Reason } from '../../contract/advice.js';
import type { Rule } from '../../contract/parts.js';
import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import type { Oracle } from './oracle.js';
import type { Survey } from './premises.js';
import { occurs } from './questions.js';
import { reasonFor } from './shrink.js';

interface Explained {
  readonly dead: DeadRule;
  /** Parts that make its premise impossible. */
  readonly cause: readonly number[];
  /** Its own part is among them. */
  readonly isCulprit: boolean;
}

export function* deadRulesOf(
  oracle: Oracle,
  rules: readonly Rule[],
  { impossible }: Survey,
): Search<DeadRule[]> {
  const causes = new Map<Formula, Reason>();
  for (const [premise, parts] of impossible) {
    const wishes = [occurs(oracle.problem, premise)];
    causes.set(premise, yield* reasonFor(oracle, parts, { wishes }));
  }
  const explained: Explained[] = [];
  for (const [rule, { part, premise, forbids }] of rules.entries()) {
    const cause = causes.get(premise);
    if (!cause || forbids) continue;
    const others = cause.parts.filter((other) => other !== part);
    // With the rule's own part taken as given, fewer of the others may do.
    const reason =
      others.length < cause.parts.length
        ? { ...cause, parts: others }
        : yield* reasonFor(oracle, others, {
            items: [part],
            wishes: [occurs(oracle.problem, premise)],
          });
    const isCulprit = reason.parts.length < cause.parts.length;
    const parts = isCulprit ? [part, ...reason.parts] : cause.parts;
    explained.push({ dead: { rule, ...reason }, cause: parts, isCulprit });
  }
  return rootsFirst(explained);
}

function isRootOf(root: Explained, { cause, isCulprit }: Explained): boolean {
  if (root.cause.length === 0 || !root.cause.every((part) => cause.includes(part))) return false;
  return root.cause.length < cause.length || (root.isCulprit && !isCulprit);
}

function rootsFirst(explained: readonly Explained[]): DeadRule[] {
  const roots: Explained[] = [];
  const followers: DeadRule[] = [];
  const simplestFirst = explained.toSorted(
    (one, other) =>
      one.cause.length - other.cause.length || Number(other.isCulprit) - Number(one.isCulprit),
  );
  for (const one of simplestFirst) {
    const root = roots.find((candidate) => isRootOf(candidate, one));
    if (root) followers.push({ ...one.dead, root: root.dead.rule });
    else roots.push(one);
  }
  return [
    ...roots.map(({ dead }) => dead).sort((one, other) => one.rule - other.rule),
    ...followers,
  ];
}
