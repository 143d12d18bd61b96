// Refutes a problem and enters in a ledger what the refutation needed. The search itself is not
// slowed: its clauses are only noted, and solved once more at the end to see which of them matter.

import type { Answer, Context } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Search } from '../../../contract/work.js';
import { FIRST, LAST } from '../../../evidence/certificates/certificate.js';
import type { Aim as ProofAim, Point } from '../../../evidence/certificates/certificate.js';
import type { Ledger } from '../../../kit/proof/ledger.js';
import { resolve } from '../../../kit/sat/resolution.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import { Bridge } from './bridge.js';
import type { GroundClaim } from './grounding.js';
import type { Aim } from './induction.js';
import type { Name } from './names.js';
import { firstSlots } from './predicates.js';
import type { Predicate } from './predicates.js';
import { Refutation } from './refutation.js';
import { refuteWholeOrPart } from './subsets.js';
import type { Pricing } from './tuning.js';

type Clause = readonly Literal[];

export function* traceRefutation(
  problem: Problem,
  context: Context,
  ledger: Ledger,
): Search<boolean> {
  let found: { refutation: Refutation; bridge: Bridge; clauses: Clause[] } | undefined;

  function* attempt(part: Problem, own: Context, strategy: Pricing): Search<Answer> {
    const clauses: Clause[] = [];
    const observer = (clause: Clause): void => void clauses.push([...clause]);
    const observed: Context = {
      spend: (units) => own.spend(units),
      solver: (options) => own.solver({ ...options, observer }),
      establish: () => undefined,
    };
    const bridge = new Bridge(part, ledger.meaning);
    const refutation = new Refutation(bridge, observed, strategy);
    const answer = yield* refutation.run();
    if (answer.verdict !== 'unsat') return answer;
    for (const index of answer.core ?? []) clauses.push([refutation.requirements[index].literal]);
    found = { refutation, bridge, clauses };
    return answer;
  }

  yield* refuteWholeOrPart(problem, context, attempt);
  const proof = found && (yield* resolve(found.clauses, context));
  if (!found || !proof) return false;
  const core = proof.filter(({ kind }) => kind === 'input').map(({ clause }) => clause);
  new Transcript(found.refutation, found.bridge, ledger).enter(core);
  return true;
}

function aimsOf(aims: readonly Aim[]): ProofAim[] {
  return aims.map(({ slot, direction }) => [slot, direction]);
}

/** Turns the refuter's names into points, and its literals into facts. */
class Transcript {
  private readonly points = new Map<Name, Point>();
  /** By the refuter's literal. */
  private readonly claims = new Map<Literal, GroundClaim>();
  private readonly comparisons = new Map<Literal, readonly [Name, Name]>();

  constructor(
    private readonly refutation: Refutation,
    private readonly bridge: Bridge,
    private readonly ledger: Ledger,
  ) {
    const { grounding, frame } = refutation;
    const { first, last, below } = grounding.names;
    if (first !== undefined) this.points.set(first, FIRST);
    if (last !== undefined) this.points.set(last, LAST);
    frame.interval.forEach((name, end) => this.points.set(name, ledger.facts.goal[end]));
    for (const claim of grounding.allClaims()) this.claims.set(claim.literal, claim);
    below.forEach((literals, high) =>
      literals.forEach((literal, low) => this.comparisons.set(literal, [low, high])),
    );
  }

  /** Enters the witnesses and instances that lie within the core's claims and names. */
  enter(core: readonly Clause[]): void {
    const literals = new Set(core.flat());
    const claims = [...this.claims.values()].filter(({ literal }) => literals.has(-literal));
    for (const clause of core) {
      const isOfOrder = !clause.some((one) => this.claims.has(one) || this.claims.has(-one));
      const facts = clause.map((literal) => this.literal(literal));
      if (!isOfOrder || !this.bridge.linear) this.ledger.lemma(facts);
    }
    const named = new Set(this.points.keys());
    for (const claim of claims) {
      const fact = this.fact(claim.predicate, claim.names);
      this.ledger.open(fact);
      // A claim without a witness may have been refuted for lack of room for one.
      if (claim.predicate.kind === 'some' && claim.predicate.bound > 0) this.witness(claim);
      for (const { names, parts } of claim.instances?.values() ?? []) {
        if (!parts.every(({ literal }) => literals.has(literal))) continue;
        if (names.every((name) => named.has(name))) this.instance(claim.predicate, names);
      }
      for (const { literal, predicate } of claim.corollaries ?? []) {
        if (literals.has(literal)) this.corollary(claim, predicate);
      }
    }
  }

  private literal(literal: Literal): Literal {
    if (Math.abs(literal) === TRUE) return literal;
    for (const sign of [1, -1]) {
      const claim = this.claims.get(sign * literal);
      if (claim) return sign * this.fact(claim.predicate, claim.names);
      const [low, high] = this.comparisons.get(sign * literal) ?? [];
      if (low === undefined || high === undefined) continue;
      return sign * this.ledger.facts.atLeast(this.point(low), this.point(high));
    }
    throw new Error('a literal of the refuter stands for nothing');
  }

  private fact(predicate: Predicate, names: readonly Name[]): Literal {
    const use = this.bridge.exported({ predicate, slots: firstSlots(predicate.arity) });
    const points = names.map((name) => this.point(name));
    return this.ledger.facts.claim(use, points);
  }

  private point(name: Name): Point {
    if (!this.points.has(name))
      this.witness(this.refutation.grounding.origins[name] as GroundClaim);
    return this.points.get(name) as Point;
  }

  /** A witness that was chosen to be extreme is one of the principle that says so. */
  private witness({ predicate, names, body }: GroundClaim): void {
    const fact = this.fact(predicate, names);
    const aims = (body && this.refutation.induction.witnessAims.get(predicate)) ?? [];
    const points = this.ledger.witness(
      aims.length > 0 ? this.ledger.induce(fact, aimsOf(aims)) : fact,
    );
    body?.names.slice(names.length).forEach((name, index) => this.points.set(name, points[index]));
    if (this.bridge.linear) return;
    // The refuter has drawn these conclusions from the range without naming the points.
    this.ledger.makeTransitive([FIRST, ...this.ledger.claimOf(fact).points, ...points]);
  }

  private instance(predicate: Predicate, tuple: readonly Name[]): void {
    const fact = Math.abs(this.fact(predicate, tuple.slice(0, predicate.arity)));
    const points = tuple.slice(predicate.arity).map((name) => this.point(name));
    this.ledger.instance(fact, points);
  }

  /** A principle is about the claim's own witnesses, or about all places where the claim holds. */
  private corollary({ predicate, names }: GroundClaim, principle: Predicate): void {
    const source = this.refutation.induction.sources.get(principle);
    if (!source) return;
    const { existential, aims } = source;
    const isOwn = existential === predicate;
    if (!isOwn) this.instance(existential, names);
    this.ledger.induce(this.fact(existential, isOwn ? names : []), aimsOf(aims));
  }
}
