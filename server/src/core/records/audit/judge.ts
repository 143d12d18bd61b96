// Judges one case after another against the rows of an audit.

import type { AuditClause, LogBreach, LogSemantics } from '../../contract/log.js';
import type { Interval } from '../../evidence/witnesses/confirmation.js';
import type { Effort } from '../../evidence/witnesses/sparse/effort.js';
import { SparseEvaluator } from '../../evidence/witnesses/sparse/evaluate.js';
import type { Truth } from '../../evidence/witnesses/sparse/truth.js';
import type { Formula } from '../../logic/formula.js';
import type { Formulas } from '../../logic/formulas.js';
import { conjunctsOf, subformulasOf } from '../../logic/traverse.js';
import { forbiddenBy } from '../timeline.js';
import type { Case } from './cases.js';
import { Explainer } from './misses.js';
import { Offences } from './offences.js';
import { outcomesOf, Prospects } from './prospects.js';

export type Standing = 'met' | 'broken' | 'notApplicable' | 'pending';

/** A conjunct `always f`. */
interface Invariant {
  /** Where it is broken. */
  readonly offence: Formula;
  readonly broken: Truth;
  /** Absent if it applies to every case. */
  readonly premise?: Truth;
  readonly conclusion: Formula;
  offences?: Offences;
}

interface Row {
  readonly invariants: Invariant[];
  /** Its other conjuncts, which have to hold together on one interval. */
  rest?: Formula;
}

export class Judge {
  private readonly evaluator: SparseEvaluator;
  private readonly explainer: Explainer;
  private readonly prospects?: Prospects;
  private readonly rows: Row[];
  /** The `rest` of all rows, if several have one. */
  private readonly joint?: Formula;
  /** The case that the prospects are of. They are needed only where something is broken. */
  private foreseen?: Case;

  constructor(
    private readonly formulas: Formulas,
    clauses: readonly AuditClause<Formula>[],
    rowCount: number,
    private readonly semantics: LogSemantics,
    private current: Case,
    effort: Effort,
  ) {
    this.evaluator = new SparseEvaluator(current, semantics, effort);
    this.explainer = new Explainer(formulas, this.evaluator);
    if (semantics.ongoing) this.prospects = new Prospects(current, semantics, effort);
    this.rows = Array.from({ length: rowCount }, () => ({ invariants: [] }));
    for (const { row: index, formula, rule } of clauses) {
      const row = this.rows[index];
      // A rule that is always kept is still counted by its premise.
      if (rule) row.invariants.push(this.invariant(rule.premise, rule.conclusion, true));
      for (const conjunct of rule ? [] : conjunctsOf(formula)) {
        const [offence] = forbiddenBy(conjunct);
        if (!offence) row.rest = formulas.and([row.rest ?? formulas.true, conjunct]);
        else {
          const letter =
            conjunctsOf(offence).find(({ kind }) => kind === 'letter') ?? formulas.true;
          const others = conjunctsOf(offence).filter((part) => part !== letter);
          row.invariants.push(this.invariant(letter, formulas.not(formulas.and(others)), false));
        }
      }
    }
    const rests = this.rows.flatMap(({ rest }) => rest ?? []);
    if (rests.length > 1) this.joint = formulas.and(rests);
  }

  private invariant(premise: Formula, conclusion: Formula, isRule: boolean): Invariant {
    const offence = this.formulas.and([premise, this.formulas.not(conclusion)]);
    const broken = this.evaluator.truthOf(offence);
    // What is forbidden outright is itself what went wrong.
    if (conclusion === this.formulas.false) conclusion = this.formulas.not(offence);
    return {
      offence,
      broken,
      conclusion,
      ...(isRule && { premise: this.evaluator.truthOf(premise) }),
    };
  }

  show(next: Case): void {
    this.current = next;
    this.evaluator.load(next);
  }

  standingOf(index: number): Standing {
    const { invariants, rest } = this.rows[index];
    const { all } = this.evaluator;
    let standing = rest ? this.standingOfFormula(rest) : 'notApplicable';
    if (!rest && invariants.length === 0) return 'met';
    for (const invariant of invariants) {
      if (standing === 'broken') break;
      if (invariant.broken.some(all)) standing = this.isSure(invariant) ? 'broken' : 'pending';
      else if (standing === 'notApplicable' && (invariant.premise?.some(all) ?? true))
        standing = 'met';
    }
    return standing;
  }

  /** Of the rows together, given that each is met. */
  jointStanding(): Standing {
    return this.joint ? this.standingOfFormula(this.joint) : 'met';
  }

  /** The sure ones first. */
  breachesOf(index: number, most: number): LogBreach[] {
    const { invariants, rest } = this.rows[index];
    const { name, origin, last } = this.current;
    const found: LogBreach[] = [];
    const standing = rest ? this.standingOfFormula(rest) : 'met';
    if (rest && standing !== 'met') {
      const isFixed = (part: Formula): boolean =>
        this.semantics.initially || !this.evaluator.truthOf(part).some(this.evaluator.all);
      const culprit = conjunctsOf(rest).find(
        (part) => isFixed(part) && !this.evaluator.holds(part, [0, 0]),
      );
      const why = culprit ? this.explainer.why(culprit, [0, 0]) : { miss: '' };
      found.push({
        case: name,
        from: origin,
        to: origin + last,
        pending: standing === 'pending',
        ...why,
      });
    }
    for (const invariant of invariants) {
      if (!invariant.broken.some(this.evaluator.all)) continue;
      for (const [at, pending] of this.placesOf(invariant, most)) {
        const why = this.explainer.why(invariant.conclusion, at);
        found.push({ case: name, from: origin + at[0], to: origin + at[1], pending, ...why });
      }
    }
    const order = (one: LogBreach, other: LogBreach): number =>
      Number(one.pending) - Number(other.pending) || one.from - other.from;
    return found.sort(order).slice(0, most).map(inPendingWords);
  }

  private placesOf(invariant: Invariant, most: number): [Interval, boolean][] {
    const { offence } = invariant;
    const isFree = this.semantics.valuation === 'free';
    invariant.offences ??= new Offences(this.evaluator, offence, isFree);
    const places: [Interval, boolean][] = [];
    for (const at of invariant.offences.in(this.evaluator.all)) {
      if (places.push([at, !this.isSureAt(invariant, at)]) >= most) break;
    }
    if (places.some(([, pending]) => !pending) || !this.isSure(invariant)) return places;
    // The sure breach is a later one, or lies inside an episode.
    const [sure] = new Offences(this.foresee().sure, offence, isFree).in(this.evaluator.all);
    const at = sure ?? [this.sureStarts(invariant)[0], this.current.last];
    return [[at, false], ...places];
  }

  private standingOfFormula(formula: Formula): Standing {
    const holdsIn = (evaluator: SparseEvaluator): boolean => {
      const truth = evaluator.truthOf(formula);
      return this.semantics.initially ? truth.holds(0, 0) : truth.some(evaluator.all);
    };
    if (holdsIn(this.evaluator)) return 'met';
    return this.prospects && holdsIn(this.foresee().possible) ? 'pending' : 'broken';
  }

  private foresee(): Prospects {
    const prospects = this.prospects as Prospects;
    if (this.foreseen !== this.current) prospects.show((this.foreseen = this.current));
    return prospects;
  }

  private isSure(invariant: Invariant): boolean {
    if (!this.prospects) return true;
    const sure = this.foresee().sure.truthOf(invariant.offence);
    return sure.some(this.evaluator.all) || this.sureStarts(invariant).length > 0;
  }

  private isSureAt(invariant: Invariant, at: Interval): boolean {
    if (!this.prospects || this.foresee().sure.holds(invariant.offence, at)) return true;
    return at[1] === this.current.last && this.sureStarts(invariant).includes(at[0]);
  }

  /** The starts of occurrences that have not ended, and break the rule whenever they end. */
  private sureStarts({ offence }: Invariant): number[] {
    const { formulas, current } = this;
    const conjuncts = this.semantics.valuation === 'free' ? conjunctsOf(offence) : [];
    return conjuncts.flatMap((letter) => {
      if (letter.kind !== 'letter' || current.unendedOf(letter.name).length === 0) return [];
      const others = formulas.and(conjuncts.filter((part) => part !== letter));
      const mended = this.foresee().possible.truthOf(others, false);
      return current
        .unendedOf(letter.name)
        .filter((start) => !mended.some(outcomesOf(start, current)));
    });
  }
}

function inPendingWords(breach: LogBreach): LogBreach {
  if (!breach.pending) return breach;
  return { ...breach, miss: breach.miss.replaceAll(' never came', ' has not come yet') };
}

/** The letters and signals that the clauses name. */
export function wordsOf(
  clauses: readonly AuditClause<Formula>[],
): Map<string, 'letter' | 'signal'> {
  const roots = clauses.flatMap(({ formula, rule }) =>
    rule ? [rule.premise, rule.conclusion] : formula,
  );
  return new Map(
    subformulasOf(roots).flatMap((part) =>
      part.kind === 'letter' || part.kind === 'signal' ? [[part.name, part.kind] as const] : [],
    ),
  );
}
