// The scenarios of a spec, each with a name and a sentence, and a sentence for what has none.

import type { Scenarios } from '../../core/contract/advice.js';
import type { SatisfiabilityTask } from '../../core/contract/task.js';
import type { Order } from '../../core/satisfiability/advice/scenarios.js';
import type { LoweredCheck } from '../../language/lowered.js';
import { namesOf } from '../conflicts.js';
import { isLine } from '../inspection/timeline-text.js';
import type { Line } from '../inspection/timeline-text.js';

export type SpecCheck = LoweredCheck & { readonly task: SatisfiabilityTask };

export interface Example {
  /** As in `Pump_breaks_r13`. */
  readonly name: string;
  readonly sentence: string;
  readonly witness: Line;
  /** The requirement that it breaks. It has a `name` if that can follow `Spec.`. */
  readonly broken?: { readonly name?: string };
}

export interface Examples {
  readonly examples: readonly Example[];
  readonly gaps: readonly string[];
}

export function isSpecCheck(check: LoweredCheck): check is SpecCheck {
  return check.claim === 'spec' && check.task?.kind === 'satisfiability';
}

export function orderFor({ task, requirements, parts, signals = [] }: SpecCheck): Order {
  const declared = parts.filter(({ origin }) => origin === 'declaration');
  const own = new Set(signals.map(({ name }) => name));
  const names = task.table.nodes.flatMap((node) => (node.kind === 'signal' ? node.name : []));
  return {
    breakable: requirements.length - declared.length,
    signals: names
      .filter((name) => own.has(name.split(' ')[0]))
      .map((name) => ({ name, isHeld: !own.has(name) })),
  };
}

export function examplesOf(check: SpecCheck, { covering, dead, breaking }: Scenarios): Examples {
  const partsOf = (rules: readonly number[]): LoweredCheck['parts'] =>
    [...new Set(rules.map((rule) => check.rules[rule].part))].map((part) => check.parts[part]);
  const examples: Example[] = [];
  for (const [index, { witness, fired }] of covering.entries()) {
    if (!isLine(witness)) continue;
    const all = partsOf(fired).map(({ name }) => name);
    const setsOff = all.length > 0 ? ` and sets off ${all.join(', ')}` : '';
    const sentence = `Meets every requirement${setsOff}.`;
    examples.push({ name: `${check.name}_meets_${index + 1}`, sentence, witness });
  }
  for (const [index, { witness }] of breaking.entries()) {
    if (!witness || !isLine(witness)) continue;
    const { name, isNamed } = check.requirements[index];
    examples.push({
      name: `${check.name}_breaks_${isNamed ? name : index + 1}`,
      sentence: `Breaks ${name}, and no other requirement.`,
      witness,
      broken: isNamed ? { name } : {},
    });
  }
  const settled = new Set([...dead, ...covering.flatMap(({ fired }) => fired)]);
  const unsettled = [...(check.task.parts?.rules ?? []).entries()].flatMap(([rule, { forbids }]) =>
    forbids || settled.has(rule) ? [] : rule,
  );
  const unbroken = (isImpossible: boolean): LoweredCheck['requirements'] =>
    check.requirements.filter(
      (_, index) => breaking[index]?.isImpossible === isImpossible && !breaking[index].witness,
    );
  const gaps = [
    ['No finite timeline that meets the spec sets off', partsOf(covering.length > 0 ? dead : [])],
    ['No timeline was found within the budget that sets off', partsOf(unsettled)],
    ['No finite timeline breaks only', unbroken(true)],
    ['No timeline was found within the budget that breaks only', unbroken(false)],
  ] as const;
  return {
    examples,
    gaps: [
      ...(covering.length === 0 ? [`No finite timeline was found that meets ${check.name}.`] : []),
      ...gaps.flatMap(([lead, some]) => (some.length > 0 ? `${lead} ${namesOf(some, 'or')}.` : [])),
    ],
  };
}
