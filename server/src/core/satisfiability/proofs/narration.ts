// Turns the moves of a tableau into the numbered steps of a derivation.

import type {
  Assertion,
  Contradiction,
  DerivationStep,
  Gap,
  Ground,
} from '../../contract/derivation.js';
import type { Literal } from '../../evidence/certificates/certificate.js';
import { TRUE } from '../../evidence/certificates/facts.js';
import type { Ledger } from '../../kit/proof/ledger.js';
import type { Choices } from './choices.js';
import type { Move, Moves } from './moves.js';
import type { Phrases } from './phrases.js';
import type { Node } from './tableau.js';

export class Narration {
  private readonly numbers = new Map<Move, number>();

  constructor(
    private readonly ledger: Ledger,
    private readonly phrases: Phrases,
    private readonly choices: Choices,
    private readonly moves: Moves,
  ) {}

  get count(): number {
    return this.numbers.size;
  }

  steps(moves: readonly Move[]): DerivationStep[] {
    return moves.filter((move) => this.isTold(move)).map((move) => this.step(move));
  }

  private isTold({ kind, nodes }: Move): boolean {
    if (kind === 'order') return false;
    return (
      (kind !== 'premise' && kind !== 'instance') ||
      nodes.some((node) => this.moves.shown.has(node))
    );
  }

  private step(move: Move): DerivationStep {
    const number = this.numbers.size + 1;
    this.numbers.set(move, number);
    const { ground, reasons, cited } = this.groundOf(move);
    const since = this.assertions(reasons.map(({ literal }) => literal));
    const fresh = move.fresh
      .filter((point) => this.moves.points.has(point))
      .map((point) => this.phrases.name(point));
    const shown = move.nodes.filter(
      (node) => this.moves.shown.has(node) || this.moves.mentioned.has(node),
    );
    const gives = this.assertions([...shown.map(({ literal }) => literal), ...this.rangeOf(move)]);
    const cites = this.cites([...cited, ...reasons], move);
    const extreme = this.extremeOf(move);
    return {
      ...{ number, ground, since, cites, fresh, gives },
      ...(extreme && { extreme }),
      ...(move.against && { contradiction: this.contradiction(move, move.against) }),
      ...(move.cases && { cases: move.cases.map((inner) => this.steps(inner)) }),
    };
  }

  /** Goes up through the moves that are not told, and gathers what they rested on. */
  private groundOf(move: Move): { ground: Ground; reasons: Node[]; cited: Node[] } {
    const reasons = [...move.sides];
    let top = move;
    while (top.parent?.kind === 'instance' && !this.isTold(top.parent)) {
      top = top.parent;
      reasons.unshift(...top.sides);
    }
    const { guard, parent, part } = top;
    const cited = guard ? [guard] : [];
    const ending = (ground: Ground): ReturnType<Narration['groundOf']> => ({
      ground,
      reasons,
      cited,
    });
    if (move.kind === 'case' || move.kind === 'naming') return ending({ kind: move.kind });
    if (parent?.kind === 'order') return ending({ kind: 'order' });
    if (guard && parent && this.choices.isUnrivalled(guard.literal)) {
      return {
        ground: { kind: 'choice', step: this.numbers.get(parent) as number },
        reasons,
        cited: [],
      };
    }
    if (part !== undefined) return ending({ kind: 'part', part });
    if (!guard || !parent)
      return ending({ kind: move.kind === 'premise' ? 'supposition' : 'steps' });
    if (parent.kind === 'premise' && !this.moves.shown.has(guard)) {
      return { ground: { kind: 'supposition' }, reasons, cited: [] };
    }
    const [formula, step] = [
      this.phrases.assertion(guard.literal),
      this.numbers.get(parent) as number,
    ];
    return { ground: { kind: 'formula', formula, step }, reasons, cited: [] };
  }

  private cites(nodes: readonly Node[], own: Move): number[] {
    const owners = nodes.map((node) => this.moves.owners.get(node));
    const numbers = owners.flatMap(
      (owner) => (owner && owner !== own && this.numbers.get(owner)) || [],
    );
    return [...new Set(numbers)].sort((one, other) => one - other);
  }

  private assertions(literals: readonly Literal[]): Assertion[] {
    const all = literals
      .filter((literal) => Math.abs(literal) !== TRUE)
      .map((one) => this.phrases.assertion(one));
    return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
  }

  /** Where a witness or a shifted point lies is told in full, needed or not. */
  private rangeOf({ kind, fresh }: Move): Literal[] {
    const { facts, origins } = this.ledger;
    const origin = origins.get(fresh[0]);
    if (origin?.kind === 'shift') {
      const { from, steps } = origin;
      return [facts.atLeast(from, fresh[0], steps), facts.atLeast(fresh[0], from, -steps)];
    }
    if (kind !== 'witness' || !origin) return [];
    const { statement, points } = this.ledger.claimOf(origin.fact);
    const certain = statement.range.filter((tests) => tests.length === 1);
    const tuple = [...points, ...fresh];
    const isUsed = (slot: number): boolean =>
      slot < points.length || this.moves.points.has(tuple[slot]);
    return certain.flatMap(([test]) =>
      isUsed(test[0]) && isUsed(test[1]) ? facts.test(test, tuple) : [],
    );
  }

  private extremeOf({ nodes, fresh }: Move): DerivationStep['extreme'] {
    const origin = this.ledger.origins.get(fresh[0]);
    if (origin?.kind !== 'witness') return undefined;
    if (!nodes.some(({ literal }) => this.choices.isUnrivalled(literal))) return undefined;
    const { statement } = this.ledger.claimOf(origin.fact);
    return this.choices.extremes.get(statement)?.aims.map(([slot, direction]) => ({
      point: this.phrases.name(fresh[slot - statement.arity]),
      isLate: direction > 0,
    }));
  }

  private contradiction(move: Move, nodes: readonly Node[]): Contradiction {
    const own = move.nodes.slice(-1).map(({ literal }) => literal);
    const others = nodes.map(({ literal }) => literal);
    const all = this.assertions([...own, ...others]);
    const cites = this.cites(nodes, move);
    const about = all.some(({ kind }) => kind === 'formula')
      ? all.filter(({ kind }) => kind === 'formula').slice(0, 1)
      : all;
    const points = [...new Set(about.flatMap(pointsIn))];
    const cycle = cycleOf(all);
    if (cycle) return { cites, against: [], cycle, points };
    const isOpposite = own.length === 1 && others.length === 1 && others[0] === -own[0];
    return {
      cites,
      against: isOpposite && cites.length > 0 ? [] : this.assertions(others),
      points,
    };
  }
}

function pointsIn(assertion: Assertion): readonly string[] {
  if (assertion.kind === 'formula') return assertion.points;
  return assertion.kind === 'words' ? [] : [assertion.from, assertion.to];
}

/** The assertions in a ring, if they are gaps that form one and gain. */
function cycleOf(assertions: readonly Assertion[]): Gap[] | undefined {
  const left = assertions.filter((assertion) => assertion.kind === 'gap');
  if (left.length === 0 || left.length < assertions.length) return undefined;
  const cycle = left.splice(0, 1);
  while (left.length > 0) {
    const next = left.findIndex(({ from }) => from === cycle[cycle.length - 1].to);
    if (next < 0) return undefined;
    cycle.push(...left.splice(next, 1));
  }
  const gains = cycle.reduce((sum, { steps }) => sum + steps, 0) > 0;
  if (!gains || cycle[cycle.length - 1].to !== cycle[0].from) return undefined;
  return cycle.map(({ from, to, steps }) => ({ from, to, steps }));
}
