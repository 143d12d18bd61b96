// The span diagram: which types occur, and in what order they begin and end. A diagram exists iff a
// model does. Clauses are added only when a candidate needs them.
//
// The server of a request is the point at the far end of the interval that fulfils it. Two points
// have just one interval between them, so two requests for different letters need two servers. A
// type that cannot precede itself, a king, occurs once. A point of any other type can be replaced by
// many points of that type, its clones, so only the intervals that touch a king are scarce.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, hasBit } from '../../../logic/promise-circuits.js';
import { DIRECTIONS } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import { POSITIVE } from '../../../logic/traverse.js';
import { andGate } from '../../../kit/sat/gates.js';
import { FALSE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import { EventOrder } from './event-order.js';
import type { Event, Model } from './event-order.js';
import type { Lanes } from './lanes.js';
import { isDense, isWellFounded, oriented } from './normal-form.js';
import type { Request } from './normal-form.js';
import type { Outline, OutlineBlock } from './outline.js';
import type { Projection } from './projection.js';
import { MOST_CLAUSES } from './tuning.js';

interface TypeSpan {
  readonly lane: number;
  readonly used: Literal;
  readonly isKing: boolean;
  /** Its outermost event in each direction; a king has only one. */
  readonly edge: Readonly<Record<Direction, Event>>;
  /** The types that may come after it. */
  readonly followers: Lanes;
}

/** A point that must have its requests served: a king, the edge of a span, or a clone there. */
interface Node {
  readonly span: TypeSpan;
  readonly event: Event;
  readonly present: Literal;
  /** Its one interval with each king. */
  readonly shared: Map<TypeSpan, SharedInterval>;
}

interface SharedInterval {
  readonly left: TypeSpan;
  readonly right: TypeSpan;
  /** The requests that it might serve, each with the literal that says it does. */
  readonly serving: [Request, Literal][];
}

export class SpanDiagram {
  private readonly solver: Solver;
  private readonly order: EventOrder;
  private readonly spans = new Map<number, TypeSpan>();
  /** Work that waits until a candidate makes its literal true. */
  private pending: { readonly when: Literal; expand(): Search<void> }[] = [];
  private readonly intervals = new Map<string, SharedInterval>();
  private readonly allIntervals: SharedInterval[] = [];
  private readonly ordered = new Set<number>();

  constructor(
    private readonly context: Context,
    private readonly types: Projection,
  ) {
    this.solver = context.solver({ eliminate: false });
    this.order = new EventOrder(this.solver);
  }

  *solve(mostCandidates: number): Search<Outline | 'none' | 'too large'> {
    const { solver } = this;
    try {
      for (const lane of bitsOf(this.types.living)) yield* this.addSpan(lane);
      this.addWanted();
      for (let tried = 0; tried < mostCandidates && solver.clauses <= MOST_CLAUSES; tried++) {
        if (!(yield* solver.solve())) return 'none';
        const outline = yield* this.examine(solver.model());
        if (outline) return outline;
      }
      return 'too large';
    } finally {
      solver.dispose();
    }
  }

  /** The candidate's outline, unless it breaks a rule; the rule is then added. */
  private *examine(isTrue: Model): Search<Outline | undefined> {
    const { solver } = this;
    const [clauses, variables] = [solver.clauses, solver.variables];
    const isSound = (): boolean => solver.clauses === clauses && solver.variables === variables;
    const due = this.pending.filter(({ when }) => isTrue(when));
    this.pending = this.pending.filter(({ when }) => !isTrue(when));
    this.context.spend((this.pending.length + this.spans.size) / 10);
    for (const { expand } of due) yield* expand();
    const used = [...this.spans.values()].filter((span) => isTrue(span.used));
    yield* this.addOrderings(used);
    if (!isSound()) return undefined;
    const owners = new Map(
      used.flatMap((span) => Object.values(span.edge).map((event) => [event, span] as const)),
    );
    yield* this.order.repair(this.context, [...owners.keys()], isTrue);
    yield* this.addLabelConflicts(isTrue);
    if (!isSound()) return undefined;
    const outline = this.outline(this.order.blocks([...owners.keys()], isTrue), owners, isTrue);
    return isSound() ? outline : undefined;
  }

  private *addSpan(lane: number): Search<void> {
    const { solver, order, types } = this;
    const followers = yield* types.partners(lane, 'future');
    const isKing = !hasBit(followers, lane);
    const edgeTo = (direction: Direction): Event =>
      order.event(
        direction === 'past' ? 'first' : 'last',
        !isWellFounded(types.form.order, direction),
      );
    const past = isKing ? order.event('only', false) : edgeTo('past');
    const edge = { past, future: isKing ? past : edgeTo('future') };
    const span = { lane, used: solver.variable(), isKing, edge, followers };
    solver.prefer(-span.used);
    this.spans.set(lane, span);
    if (!isKing) solver.add([order.precedes(edge.past, edge.future)]);
    for (const direction of DIRECTIONS) {
      const node = { span, event: edge[direction], present: span.used, shared: new Map() };
      this.pending.push({ when: span.used, expand: () => this.addRequests(node, direction) });
    }
  }

  private addWanted(): void {
    const { solver } = this;
    const { form, table, tracked, living } = this.types;
    const usedAmong = (lanes: Lanes): Literal[] =>
      bitsOf(lanes & living).map((lane) => this.spanAt(lane).used);
    solver.add(usedAmong(living));
    for (const { guard, bit } of form.wanted) {
      if (!hasBit(tracked, guard) || !hasBit(tracked, bit)) continue;
      const inForce = solver.variable();
      for (const used of usedAmong(table.promising(guard))) solver.add([-used, inForce]);
      solver.add([-inForce, ...usedAmong(table.promising(bit))]);
    }
  }

  /**
   * Every request of the node needs a server beyond it. If any point of a type lies there, then its
   * farthest does, so it is enough to look at the far edge of each span.
   */
  private *addRequests(node: Node, direction: Direction): Search<void> {
    const { solver, order, types } = this;
    for (const request of types.requestsOf(node.span.lane, direction)) {
      const choices: Literal[] = [];
      for (const lane of bitsOf(yield* types.partners(node.span.lane, direction, request))) {
        const server = this.spanAt(lane);
        const { left, right } = oriented(direction, node.event, server.edge[direction]);
        const isBeyond = order.precedes(left, right);
        if (isBeyond === FALSE) continue;
        const choice = solver.variable();
        solver.prefer(-choice);
        solver.add([-choice, server.used]);
        solver.add([-choice, isBeyond]);
        choices.push(choice);
        if (server.isKing) this.sharedBy(node, direction, server).serving.push([request, choice]);
        else if (node.span.isKing) this.addClone(node.span, request, server, choice);
        if (this.context.spend(2)) yield;
      }
      solver.add([-node.present, ...choices]);
    }
  }

  /**
   * A king's request is to be served by a type that is no king. We give the request a new clone of
   * that type, so that it competes with no other request of the king for an interval. But the clone
   * has requests of its own in the opposite direction. If the king serves one of those, it does so
   * on that same interval, so the clone becomes a node and the interval is recorded as shared.
   */
  private addClone(king: TypeSpan, request: Request, span: TypeSpan, present: Literal): void {
    const back = request.direction === 'future' ? 'past' : 'future';
    const expand = (): Search<void> => {
      const clone = { span, event: span.edge[request.direction], present, shared: new Map() };
      this.sharedBy(clone, back, king).serving.push([request, present]);
      return this.addRequests(clone, back);
    };
    this.pending.push({ when: present, expand });
  }

  private sharedBy(node: Node, direction: Direction, king: TypeSpan): SharedInterval {
    const { left, right } = oriented(direction, node.span, king);
    const key = `${left.lane} ${right.lane}`;
    let interval = node.span.isKing ? this.intervals.get(key) : node.shared.get(king);
    if (!interval) {
      this.allIntervals.push((interval = { left, right, serving: [] }));
      if (node.span.isKing) this.intervals.set(key, interval);
      else node.shared.set(king, interval);
    }
    return interval;
  }

  /** If one type begins before another ends, some interval leads from the one to the other. */
  private *addOrderings(used: readonly TypeSpan[]): Search<void> {
    for (const first of used) {
      for (const second of used) {
        const key = first.lane * this.types.table.types.length + second.lane;
        if (!this.ordered.has(key)) this.addOrdering(first, second);
        this.ordered.add(key);
      }
      if (this.context.spend(used.length / 5)) yield;
    }
  }

  private addOrdering(first: TypeSpan, second: TypeSpan): void {
    const { solver, order } = this;
    const unless = [-first.used, -second.used];
    const overlaps = order.precedes(first.edge.past, second.edge.future);
    if (!hasBit(first.followers, second.lane)) solver.add([...unless, -overlaps]);
    if (!['naturals', 'integers'].includes(this.types.form.order)) return;
    // On these orders a type can go on without end only towards an end of the line.
    for (const event of Object.values(second.edge)) {
      const { past, future } = first.edge;
      solver.add([...unless, -future.inCluster, order.precedes(event, future)]);
      solver.add([...unless, -past.inCluster, order.precedes(past, event)]);
    }
  }

  private *addLabelConflicts(isTrue: Model): Search<void> {
    for (const { left, right, serving } of this.allIntervals) {
      if (this.context.spend(serving.length / 10)) yield;
      const chosen = new Map(serving.filter(([, choice]) => isTrue(choice)));
      if (chosen.size < 2) continue;
      const conflict = yield* this.types.conflict(left.lane, right.lane, [...chosen.keys()]);
      if (conflict) this.solver.add(conflict.map((request) => -(chosen.get(request) as Literal)));
    }
  }

  /**
   * The class may forbid two blocks to touch, as a dense order does two kings. A filler then goes
   * between them: a type whose span covers both. If there is none, a new clause demands one.
   */
  private outline(blocks: Event[][], owners: Map<Event, TypeSpan>, isTrue: Model): Outline {
    const ownerOf = (event: Event): TypeSpan => owners.get(event) as TypeSpan;
    const outline: OutlineBlock[] = [];
    blocks.forEach((block, index) => {
      const [before, after] = [blocks[index - 1]?.[0], block[0]];
      const clash = before && this.clash([before, after], ownerOf, isTrue);
      if (clash) {
        const reaching = ({ used, edge }: TypeSpan): Literal[] => [
          used,
          this.order.before(edge.past, after),
          this.order.before(before, edge.future),
        ];
        const filler = [...owners.values()].find((span) => reaching(span).every(isTrue));
        if (filler) outline.push({ lanes: [filler.lane], isSingle: false });
        else {
          const fillers = [...this.spans.values()].map((span) =>
            andGate(this.solver, reaching(span), POSITIVE),
          );
          const adjacent = [ownerOf(before).used, ownerOf(after).used, ...clash];
          adjacent.push(this.order.before(before, after));
          this.solver.add([...adjacent.map((literal) => -literal), ...fillers]);
        }
      }
      const lanes = block.map((event) => ownerOf(event).lane);
      outline.push({ lanes, isSingle: ownerOf(after).isKing });
    });
    return outline;
  }

  /** If the class keeps two such blocks apart, the true literals that give their kinds. */
  private clash(
    events: readonly Event[],
    ownerOf: (event: Event) => TypeSpan,
    isTrue: Model,
  ): Literal[] | undefined {
    const { order } = this.types.form;
    const kings = events.filter((event) => ownerOf(event).isKing).length;
    const clusters = events.map((event) => event.inCluster).filter(isTrue);
    const isForbidden =
      (isDense(order) && kings === 2) ||
      (order === 'reals' && clusters.length === 2) ||
      (order === 'discrete' && kings === 1 && clusters.length === 1);
    return isForbidden ? clusters : undefined;
  }

  private spanAt(lane: number): TypeSpan {
    return this.spans.get(lane) as TypeSpan;
  }
}
