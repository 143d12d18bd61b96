// Forward chaining. It makes true what the formula asks for, on the nearest intervals, and then what
// the rules ask of the letters that have become true. It never undoes a choice and ignores whatever
// forbids, so its result is only a guess at a model.

import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Formula } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import { Line } from './line.js';
import type { Stretch } from './line.js';
import { DEMAND_COST, LONGEST_TARGET } from './tuning.js';

/** On every interval that has all the letters, the conclusion holds. */
export interface Rule {
  readonly letters: readonly Formula[];
  readonly conclusion: Formula;
}

export interface Guess {
  readonly points: number;
  readonly letters: Record<string, Interval[]>;
  readonly at: Interval;
}

/** The conjuncts of the formula that are rules with a letter in their premise. */
export function rulesOf({ formula, formulas }: Problem): Rule[] {
  return conjunctsOf(formula).flatMap((conjunct) => {
    const box = conjunct.kind === 'not' ? conjunct.body : undefined;
    if (box?.kind !== 'diamond' || box.relation !== 'G') return [];
    return conjunctsOf(formulas.not(box.body)).flatMap((clause) => {
      const breach = conjunctsOf(formulas.not(clause));
      const letters = breach.filter(({ kind }) => kind === 'letter');
      const conclusion = formulas.not(formulas.and(breach.filter(({ kind }) => kind !== 'letter')));
      return letters.length > 0 ? [{ letters, conclusion }] : [];
    });
  });
}

const keyOf = ({ id }: Formula, [start, end]: Stretch): string => `${id},${start.id},${end.id}`;

export class Chase {
  private readonly line = new Line();
  private readonly watching = new Map<Formula, Rule[]>();
  /** In the order in which they arose. */
  private readonly demands = new Map<string, readonly [Formula, Stretch]>();

  constructor(private readonly problem: Problem) {
    for (const rule of rulesOf(problem)) {
      for (const letter of rule.letters) {
        const rules = this.watching.get(letter) ?? [];
        rules.push(rule);
        this.watching.set(letter, rules);
      }
    }
  }

  /** Nothing if there are more demands than `most`, as there are when rules go round in a circle. */
  *run(most: number, meter: Meter): Search<Guess | undefined> {
    const { line, demands, problem } = this;
    const first = line.target('A', [line.origin, line.origin], this.stepsFor(problem.formula));
    this.demand(problem.formula, first);
    for (const [formula, stretch] of demands.values()) {
      if (demands.size > most) return undefined;
      this.meet(formula, stretch);
      if (meter.spend(DEMAND_COST)) yield;
    }
    const positions = line.positions();
    const intervalOf = ([start, end]: Stretch): Interval => [
      positions[start.id],
      positions[end.id],
    ];
    const letters = new Map<string, Interval[]>();
    for (const [formula, stretch] of demands.values()) {
      if (formula.kind !== 'letter') continue;
      const intervals = letters.get(formula.name) ?? [];
      intervals.push(intervalOf(stretch));
      letters.set(formula.name, intervals);
    }
    return { points: line.size, letters: Object.fromEntries(letters), at: intervalOf(first) };
  }

  private demand(formula: Formula, stretch: Stretch): void {
    this.demands.set(keyOf(formula, stretch), [formula, stretch]);
  }

  private meet(formula: Formula, stretch: Stretch): void {
    if (formula.kind === 'letter') {
      for (const { letters, conclusion } of this.watching.get(formula) ?? []) {
        const applies = letters.every((letter) => this.demands.has(keyOf(letter, stretch)));
        if (applies) this.demand(conclusion, stretch);
      }
    } else if (formula.kind === 'and') {
      for (const operand of formula.operands) this.demand(operand, stretch);
    } else if (formula.kind === 'length') {
      this.line.widen(stretch, Math.min(formula.steps, LONGEST_TARGET));
    } else if (formula.kind === 'diamond') {
      const [relation] = RELATIONS[formula.relation].parts;
      this.demand(formula.body, this.line.target(relation, stretch, this.stepsFor(formula.body)));
    } else if (formula.kind === 'not' && formula.body.kind === 'and') {
      const denied = formula.body.operands.find((operand) => operand.kind === 'not');
      if (denied) this.demand(denied.body, stretch);
    }
  }

  /** The least length that the formula plainly asks for. */
  private stepsFor(formula: Formula): number {
    const { formulas, strict } = this.problem;
    let steps = Number(strict);
    for (const conjunct of conjunctsOf(formula)) {
      if (conjunct.kind === 'length') steps = Math.max(steps, conjunct.steps);
      else if (conjunct === formulas.not(formulas.point)) steps = Math.max(steps, 1);
    }
    return Math.min(steps, LONGEST_TARGET);
  }
}
