// What there is to explain about a check: each of its conflicts, dead rules and clashes.

import type { Derivation, DerivationStep } from '../../core/contract/derivation.js';
import type { Question } from '../../core/contract/evidence.js';
import { listed } from '../../core/kit/wording.js';
import { clockOf } from '../../picture/clock.js';
import type { Scene } from '../../picture/scene.js';
import { membersOf, namesOf } from '../conflicts.js';
import { asksValidity, wantsModel } from '../verdict.js';
import type { Checked } from '../verdict.js';
import { sceneAt } from './scene.js';
import { linesOf } from './wording.js';
import type { Line } from './wording.js';

export interface Argument {
  /** As in "Why a and b cannot hold together". */
  readonly title: string;
  /** What is supposed, if the title does not say. */
  readonly opening?: string;
  readonly question: Question;
}

/** An argument in words. It has no lines if no derivation was found. */
export interface Telling extends Argument {
  readonly lines: readonly Line[];
  /** The picture at a step. */
  sceneAt(step: number): Scene | undefined;
}

export const NO_DERIVATION = 'No derivation was found within the limits.';

const MOST_PICTURES = 4;

/** The first one of a refuted check is that of its `evidence`. */
export function argumentsOf(checked: Checked): Argument[] {
  const { check, result, advice } = checked;
  if (check.task?.kind !== 'satisfiability') return [];
  if (result.verdict === 'unsat') {
    const reasons = advice?.conflicts.length ? advice.conflicts : [undefined];
    return reasons.map((reason): Argument => {
      const members = membersOf(checked, reason?.parts ?? []);
      const names = members.length > 0 ? namesOf(members) : undefined;
      return {
        ...conflictTitle(checked, names, members.length),
        question: { kind: 'conflict', reason },
      };
    });
  }
  if (check.claim !== 'spec' || !advice) return [];
  const nameOf = (rule: number): string => check.parts[check.rules[rule].part].name;
  const premiseOf = (rule: number): string => check.rules[rule].premise();
  const dead = advice.deadRules.map((one): Argument => ({
    title: `Why ${nameOf(one.rule)} can never fire`,
    opening: `Its premise is ${premiseOf(one.rule)}.`,
    question: { kind: 'dead-rule', dead: one },
  }));
  const clashes = advice.clashes.map((clash): Argument => ({
    title: `Why ${listed([...new Set(clash.rules.map(nameOf))])} clash`,
    opening: `Their premises, ${listed(clash.rules.map(premiseOf))}, cannot start at one point.`,
    question: { kind: 'clash', clash },
  }));
  const distinct = new Map(
    [...dead, ...clashes].map((one) => [`${one.title} ${one.opening}`, one]),
  );
  return [...distinct.values()];
}

function conflictTitle(
  { check }: Checked,
  names: string | undefined,
  count: number,
): Omit<Argument, 'question'> {
  if (asksValidity(check)) {
    const title = names ? `Why it follows from ${names}` : 'Why it is valid';
    return { title, opening: 'If it failed somewhere, there would be a contradiction.' };
  }
  if (!names) return { title: 'Why it is unsatisfiable' };
  if (check.claim === 'spec')
    return { title: `Why ${names} cannot hold${count > 1 ? ' together' : ''}` };
  return {
    title: `Why it ${wantsModel(check) ? 'has no model' : 'is unsatisfiable'}, given ${names}`,
  };
}

export function tell(
  { check }: Checked,
  argument: Argument,
  derivation: Derivation | undefined,
): Telling {
  const clock = clockOf(check.task);
  const strict = check.task?.kind === 'satisfiability' && check.task.semantics.strict;
  return {
    ...argument,
    lines: derivation ? linesOf(derivation, { ...clock, parts: check.parts, strict }) : [],
    sceneAt(step) {
      const scene =
        derivation?.kind === 'steps' ? sceneAt(derivation.steps, step, clock) : undefined;
      return scene?.rows.length ? scene : undefined;
    },
  };
}

/** On a page that cannot step, each contradiction has its picture, unless there are many. */
export function picturesOf(telling: Telling): Map<DerivationStep, Scene> {
  const steps = telling.lines.flatMap(({ step }) => step ?? []);
  const ends = steps.filter(({ contradiction }) => contradiction);
  const pictures = new Map<DerivationStep, Scene>();
  for (const step of ends.length > MOST_PICTURES ? [] : ends) {
    const scene = telling.sceneAt(step.number);
    if (scene) pictures.set(step, scene);
  }
  return pictures;
}
