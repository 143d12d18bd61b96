// One automaton for each subformula, operands first. The invariant: the automaton of f accepts the
// symbols of a path of the arena iff f holds on that path. Words that are no paths do not matter.

import { REJECT, START } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import {
  AtFirst,
  Complement,
  Counter,
  Equivalence,
  Intersection,
  Throughout,
} from './automata/boolean.js';
import { Hiding, Projection } from './automata/other-words.js';
import { Gains, Sum } from './automata/sums.js';
import type { Summand } from './automata/sums.js';
import { Chop, Matcher, Star } from './automata/subsets.js';
import { upTo } from './automata/tables.js';
import { anchored, tabulated } from './automata/tabulate.js';
import { mapRegex, operandsOf } from '../../logic/formula.js';
import type { Formula, FormulaOf } from '../../logic/formula.js';
import { trendOf } from '../../logic/amounts.js';
import type { Term } from '../../logic/terms.js';
import { conjunctsOf, fold } from '../../logic/traverse.js';
import type { SystemSemantics } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import { TooLarge } from '../../kit/too-large.js';
import type { Arena } from './arena.js';
import type { Basis } from './basis.js';
import { branchingFuture, extensionProbe, generalProbe } from './future.js';
import { lookingAhead, sequelProbe } from './future.js';
import type { Probe } from './future.js';
import { goalOf, goalsOf } from './goals.js';
import { lookingBack } from './past.js';
import { guessWhetherEver, linearFuture } from './prophecy.js';
import { heaviestPath } from './heaviest.js';
import { shortestPath } from './shortest.js';
import type { Found, Quest } from './shortest.js';
import { among } from '../../logic/features.js';
import { MAX_STEPS, SHARE_AFTER_FAILURE } from './tuning.js';

type Asked = Omit<Quest, 'automaton'>;

function passes(test: Formula, labels: ReadonlySet<string>): boolean {
  const valueOf = fold<boolean>([test], (shape) => {
    if (shape.kind === 'letter') return labels.has(shape.name);
    if (shape.kind === 'not') return !shape.body;
    if (shape.kind === 'and') return shape.operands.every(Boolean);
    return shape.kind !== 'iff' || shape.left === shape.right;
  });
  return valueOf(test);
}

export class Compiler {
  private readonly automata = new Map<Formula, Automaton>();

  constructor(
    private readonly arena: Arena,
    private readonly basis: Basis,
    private readonly paths: SystemSemantics['paths'],
    private readonly tables: keyof typeof MAX_STEPS,
  ) {}

  /** Under the tree and trace semantics this may refine the arena. */
  *compile(root: Formula): Search<Automaton> {
    const pending = [root];
    while (pending.length > 0) {
      const formula = pending[pending.length - 1];
      const missing = this.partsOf(formula).filter((part) => !this.automata.has(part));
      for (const part of missing) pending.push(part);
      if (missing.length > 0) continue;
      pending.pop();
      if (this.automata.has(formula)) continue;
      this.automata.set(formula, yield* this.tidy(formula, yield* this.build(formula)));
      if (this.arena.workshop.spend(3)) yield;
    }
    return this.of(root);
  }

  /**
   * A shortest path on which the formula holds from the onset. `asked` is called once the arena is
   * refined. A conjunct that is a mixed sum of bounded stretches is weighed exactly, which is within
   * any estimate.
   */
  *pathOf(formula: Formula, asked: () => Asked): Search<Found | undefined> {
    const { arena, basis } = this;
    const conjuncts = conjunctsOf(formula);
    for (const conjunct of conjuncts) {
      const [sign, sum] = conjunct.kind === 'not' ? [-1, conjunct.body] : [1, conjunct];
      if (sum.kind !== 'amount' || !sum.estimate) continue;
      if (sum.terms.some((term) => basis.spanOf(this.countedBy(term)).max === Infinity)) continue;
      const others = basis.formulas.and(conjuncts.filter((other) => other !== conjunct));
      const automaton = yield* this.compile(others);
      for (const part of this.partsOf(sum)) yield* this.compile(part);
      const gains = new Gains(arena.workshop, this.summandsOf(sum, sign));
      const atLeast = sign > 0 ? sum.atLeast : 1 - sum.atLeast;
      return yield* heaviestPath(arena, { ...asked(), automaton }, { gains, atLeast });
    }
    const automaton = yield* this.compile(formula);
    return yield* shortestPath(arena, { ...asked(), automaton });
  }

  protected of(formula: Formula): Automaton {
    return this.automata.get(formula) as Automaton;
  }

  private partsOf(formula: Formula): readonly Formula[] {
    if (formula.kind === 'amount') return formula.terms.map((term) => this.countedBy(term));
    const isLeaf = ['pattern', 'diamond', 'exists'].includes(formula.kind);
    return isLeaf || this.basis.spanOf(formula).exact ? [] : operandsOf(formula);
  }

  private *build(node: Formula): Search<Automaton> {
    const { arena } = this;
    const { workshop } = arena;
    const span = this.basis.spanOf(node);
    if (span.exact) return new Counter(workshop, span.min, span.max);
    const formula = among(node, [
      'letter',
      'pattern',
      'not',
      'and',
      'iff',
      'star',
      'chop',
      'diamond',
      'inevitable',
      'signal',
      'amount',
      'projection',
      'exists',
    ]);
    switch (formula.kind) {
      case 'letter':
        return new Throughout(arena.colouringOf((labels) => labels.has(formula.name)));
      case 'signal':
        return new AtFirst(arena.colouringOf((labels) => labels.has(formula.name)));
      case 'amount':
        return this.sum(formula);
      case 'projection':
        return new Projection(workshop, this.of(formula.left), this.of(formula.right));
      case 'exists': {
        const inner = new Compiler(
          arena.varying(formula.name),
          this.basis,
          'states',
          'overColours',
        );
        return new Hiding(workshop, arena.labels, yield* inner.compile(formula.body));
      }
      case 'pattern':
        return new Matcher(
          workshop,
          mapRegex(formula.regex, (test) => arena.colouringOf((labels) => passes(test, labels))),
        );
      case 'not':
        return new Complement(this.of(formula.body));
      case 'and':
        return this.intersection(formula.operands.map((operand) => this.of(operand)));
      case 'iff':
        return new Equivalence(workshop, this.of(formula.left), this.of(formula.right));
      case 'star':
        return new Star(workshop, this.of(formula.body));
      case 'chop':
        if (formula.operator !== 'C') return yield* this.outward(formula);
        return new Chop(workshop, this.of(formula.left), this.of(formula.right));
      case 'diamond':
      case 'inevitable':
        return yield* this.outward(formula);
    }
  }

  private countedBy({ measure, of }: Term<Formula>): Formula {
    return measure === 'dur' ? this.basis.within({ min: 1, max: 1 }, of) : of;
  }

  private summandsOf({ terms }: FormulaOf<'amount'>, sign: number): Summand[] {
    return terms.map((term) => ({
      factor: sign * term.factor,
      counted: this.of(this.countedBy(term)),
    }));
  }

  /** `Sum` errs downwards and needs a rising sum, so the other cases are denials. */
  private sum(formula: FormulaOf<'amount'>): Automaton {
    const { workshop } = this.arena;
    const { atLeast, estimate } = formula;
    // Merging letters can hide that a sum has one sign.
    if (!estimate && trendOf(formula) === 'mixed')
      throw new TooLarge('a sum has no finite counter');
    const isDirect = estimate ? estimate.side === 'sure' : trendOf(formula) === 'rising';
    const summands = this.summandsOf(formula, isDirect ? 1 : -1);
    const sum = new Sum(workshop, summands, isDirect ? atLeast : 1 - atLeast, estimate?.slack);
    return isDirect ? sum : new Complement(sum);
  }

  /** A part that is settled from the start is common: every `<G>` is one. */
  private intersection(parts: readonly Automaton[]): Automaton {
    const lost = parts.find((part) => part instanceof Counter && part.step(START) === REJECT);
    return lost ?? new Intersection(this.arena.workshop, parts);
  }

  /** What looks outside its interval, and so needs the graph. */
  protected *outward(formula: FormulaOf<'chop' | 'diamond' | 'inevitable'>): Search<Automaton> {
    const { arena, paths } = this;
    if (formula.kind === 'diamond') return yield* this.somewhere(formula.body);
    if (formula.kind === 'inevitable') {
      const probe = sequelProbe(this.of(formula.body), new Counter(arena.workshop, 0, Infinity));
      return lookingAhead(arena, probe, yield* branchingFuture(arena, probe, 'every'));
    }
    const [left, right] = [this.of(formula.left), this.of(formula.right)];
    if (formula.operator === 'D') {
      return yield* lookingBack(arena, left, right, paths === 'states' ? 'branching' : 'linear');
    }
    const probe = this.probeOf(formula);
    const successes =
      paths === 'traces' ? linearFuture(arena, probe) : branchingFuture(arena, probe, 'some');
    return lookingAhead(arena, probe, yield* successes);
  }

  protected probeOf({ left, right }: FormulaOf<'chop'>): Probe {
    if (right.kind === 'true') return sequelProbe(this.of(left), this.of(right));
    if (left === this.basis.atLeast(1)) return extensionProbe(this.of(right));
    return generalProbe(this.arena, this.of(left), this.of(right));
  }

  /** `<G> body` is one truth value for the whole system, or one for each trace. */
  private *somewhere(body: Formula): Search<Automaton> {
    const { arena, basis } = this;
    if (this.paths === 'traces') {
      const watcher = yield* this.compile(basis.chop('C', basis.formulas.true, body));
      return new Throughout(yield* guessWhetherEver(arena, watcher));
    }
    for (const { formula, onset } of goalsOf(basis, goalOf(body), false)) {
      const asked = (): Asked => ({
        onset,
        sources: upTo(arena.graph.size),
        shorterThan: Infinity,
      });
      if (yield* this.pathOf(formula, asked)) return new Counter(arena.workshop, 0, Infinity);
    }
    return new Counter(arena.workshop, 1, 0);
  }

  private *tidy(formula: Formula, automaton: Automaton): Search<Automaton> {
    const { arena, tables } = this;
    const isAnchoredLetter = tables === 'anchored' && formula.kind === 'letter';
    if (formula.kind === 'not' || !(automaton.lazy || isAnchoredLetter)) return automaton;
    const followsFailure = this.partsOf(formula).some((part) => this.of(part).lazy);
    const maxSteps = MAX_STEPS[tables] * (followsFailure ? SHARE_AFTER_FAILURE : 1);
    if (tables === 'overColours') return yield* tabulated(arena.workshop, automaton, maxSteps);
    return yield* anchored(arena.workshop, automaton, maxSteps, yield* arena.followers());
  }
}
