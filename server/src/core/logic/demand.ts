// Which letters a formula ever needs to be true. Take a model, and make false all letters outside a
// set that is closed under demand: by induction on the subformulas it is still a model. So the other
// letters may be replaced by `false`, and with them go all rules whose premise nothing brings about.

import { problemOf } from '../contract/problem.js';
import type { Problem } from '../contract/problem.js';
import { operandsOf } from './formula.js';
import type { Formula } from './formula.js';
import { operatorsOf } from './operators.js';
import {
  BOTH,
  conjunctsOf,
  fold,
  NEGATIVE,
  POSITIVE,
  readsBothWays,
  subformulasOf,
} from './traverse.js';

export interface Conjunct {
  readonly formula: Formula;
  /** The first requirement that has it. */
  readonly requirement: number;
  /** Operands before their parents. */
  readonly parts: readonly Formula[];
}

/** The conjuncts that matter once some of them are asked for, and the letters that they demand. */
export interface Cone {
  readonly conjuncts: ReadonlySet<Conjunct>;
  readonly letters: ReadonlySet<Formula>;
  /** No further round would add anything. */
  readonly closed: boolean;
}

/** Conjuncts that share large subformulas, or one that needs many rounds, are not worth more. */
const EFFORT_PER_FORMULA = 40;

export class Demand {
  readonly conjuncts: Conjunct[] = [];
  /** The subformulas visited so far. */
  effort = 0;
  private readonly mentions = new Map<Formula, Conjunct[]>();
  private readonly mostEffort: number;
  // Scratch space by formula id: the constant that a part comes to, and the polarities it is met in.
  private readonly constants: (boolean | undefined)[];
  private readonly polarities: number[];

  private constructor({ formula }: Problem) {
    this.mostEffort = EFFORT_PER_FORMULA * subformulasOf(formula).length;
    this.constants = new Array<boolean | undefined>(formula.id + 1);
    this.polarities = new Array<number>(formula.id + 1);
  }

  /** Nothing if the analysis would take more than linear time. */
  static of(problem: Problem): Demand | undefined {
    if (problem.formula === problem.formulas.false) return undefined;
    // A signal or a quantifier can then speak of a letter without being that letter's node.
    const aliases = operatorsOf(problem.formula).some(
      (one) => one === 'signal' || one === 'exists',
    );
    if (aliases && problem.valuation !== 'free') return undefined;
    const demand = new Demand(problem);
    const seen = new Set<Formula>();
    for (const [requirement, whole] of problem.requirements.entries()) {
      for (const formula of conjunctsOf(whole)) {
        if (!seen.has(formula)) demand.add({ formula, requirement, parts: subformulasOf(formula) });
        seen.add(formula);
        if (demand.effort > demand.mostEffort) return undefined;
      }
    }
    return demand;
  }

  /** The conjuncts that are not true merely by making every letter false. */
  goals(): Conjunct[] {
    const none = new Set<Formula>();
    return this.conjuncts.filter((conjunct) => this.demandedBy(conjunct, none));
  }

  /**
   * In each round, the letters just demanded wake the conjuncts that mention them. No round begins
   * once there are `enough` conjuncts.
   */
  cone(goals: readonly Conjunct[], enough = Infinity): Cone {
    const conjuncts = new Set<Conjunct>();
    const letters = new Set<Formula>();
    const lastEffort = this.effort + this.mostEffort;
    let woken = new Set(goals);
    while (woken.size > 0 && conjuncts.size < enough && this.effort < lastEffort) {
      const next = new Set<Conjunct>();
      for (const conjunct of woken) {
        const demanded = this.demandedBy(conjunct, letters);
        if (demanded) conjuncts.add(conjunct);
        for (const letter of demanded ?? []) {
          letters.add(letter);
          this.mentions.get(letter)?.forEach((other) => next.add(other));
        }
      }
      woken = next;
    }
    return { conjuncts, letters, closed: woken.size === 0 };
  }

  private add(conjunct: Conjunct): void {
    this.conjuncts.push(conjunct);
    this.effort += conjunct.parts.length;
    for (const part of conjunct.parts) {
      if (part.kind !== 'letter') continue;
      const known = this.mentions.get(part);
      if (known) known.push(conjunct);
      else this.mentions.set(part, [conjunct]);
    }
  }

  /** The further letters that it demands, or nothing if it is true while these are false. */
  demandedBy(
    { formula, parts }: Omit<Conjunct, 'requirement'>,
    letters: ReadonlySet<Formula>,
  ): Formula[] | undefined {
    const { constants, polarities } = this;
    this.effort += parts.length;
    for (const part of parts) {
      constants[part.id] = this.constantOf(part, letters);
      polarities[part.id] = 0;
    }
    if (constants[formula.id] === true) return undefined;
    polarities[formula.id] = POSITIVE;
    const demanded: Formula[] = [];
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      const constant = constants[part.id];
      // A part that already has the value that is wanted of it demands nothing.
      const settled = constant === undefined ? 0 : constant ? POSITIVE : NEGATIVE;
      let below = polarities[part.id] & ~settled;
      if (below === 0) continue;
      if (part.kind === 'letter' && constant === false) demanded.push(part);
      if (readsBothWays(part)) below = BOTH;
      else if (part.kind === 'not' && below !== BOTH) below ^= BOTH;
      for (const operand of operandsOf(part)) polarities[operand.id] |= below;
    }
    return demanded;
  }

  private constantOf(part: Formula, letters: ReadonlySet<Formula>): boolean | undefined {
    const { constants } = this;
    switch (part.kind) {
      case 'true':
        return true;
      case 'letter':
        return letters.has(part) ? undefined : false;
      case 'not':
        return constants[part.body.id] === undefined ? undefined : !constants[part.body.id];
      case 'and':
        if (part.operands.every(({ id }) => constants[id] === true)) return true;
        return this.falseWithAny(part.operands);
      case 'diamond':
      case 'inevitable':
      case 'chop':
      case 'placed':
        return this.falseWithAny(operandsOf(part));
      case 'point':
      case 'same':
      case 'length':
      case 'pattern':
      case 'iff':
      case 'star':
      case 'signal':
      case 'amount':
      case 'projection':
      case 'exists':
        return undefined;
    }
  }

  private falseWithAny(operands: readonly Formula[]): false | undefined {
    return operands.some(({ id }) => this.constants[id] === false) ? false : undefined;
  }
}

/**
 * The problem with `false` for each letter that nothing demands. Its models are models of the given
 * problem, and a set of its requirements is satisfiable just if the same set of the given ones is.
 */
export function withoutIdleLetters(problem: Problem): Problem {
  const demand = Demand.of(problem);
  const cone = demand?.cone(demand.conjuncts);
  const isIdle = (part: Formula): boolean => part.kind === 'letter' && !cone?.letters.has(part);
  if (!cone?.closed || !subformulasOf(problem.formula).some(isIdle)) return problem;
  const { formulas, requirements } = problem;
  const pruned = fold<Formula>(requirements, (shape, part) =>
    isIdle(part) ? formulas.false : formulas.make(shape),
  );
  return problemOf(formulas, requirements.map(pruned), problem);
}
