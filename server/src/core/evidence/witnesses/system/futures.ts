// Whether a term comes true on the paths from a point. Two points with the same key have the same
// futures, so each search visits a term with a key once, and the answers are kept.

import type { Derivatives, Point } from './derivatives.js';
import { Agenda } from './effort.js';
import type { Effort } from './effort.js';
import type { Term } from './terms.js';

export interface Surroundings {
  readonly derivatives: Derivatives;
  readonly effort: Effort;
  after(point: Point): Point[];
  keyOf(point: Point): number;
}

/** A term, having read up to a point. */
interface Visit {
  readonly term: Term;
  readonly point: Point;
  readonly from?: Visit;
}

class VisitMap<Value> {
  private readonly byTerm = new Map<Term, Map<number, Value>>();

  get(term: Term, key: number): Value | undefined {
    return this.byTerm.get(term)?.get(key);
  }

  set(term: Term, key: number, value: Value): void {
    let byKey = this.byTerm.get(term);
    if (!byKey) this.byTerm.set(term, (byKey = new Map()));
    byKey.set(key, value);
  }

  forEach(action: (term: Term, key: number) => void): void {
    for (const [term, byKey] of this.byTerm) for (const key of byKey.keys()) action(term, key);
  }
}

/** A breadth-first search that can be resumed. */
export interface Sweep {
  readonly agenda: Agenda<Visit>;
  readonly seen: VisitMap<true>;
}

export function sweepFrom(visits: Iterable<Visit>): Sweep {
  return { agenda: new Agenda(visits), seen: new VisitMap() };
}

interface SearchStep {
  readonly term: Term;
  readonly key: number;
  /** The points after this one that are still to be tried. */
  readonly untried: Point[];
}

export class Futures {
  private readonly known = new VisitMap<boolean>();
  private readonly sweeps = new VisitMap<Sweep | undefined>();
  private readonly descents = new VisitMap<SearchStep[] | undefined>();
  /** For each step that is not closed yet, the descent that it belongs to. */
  private readonly open = new VisitMap<SearchStep[] | undefined>();

  constructor(private readonly around: Surroundings) {}

  onSomePath(term: Term, point: Point): boolean {
    const { derivatives } = this.around;
    if (term === derivatives.terms.false) return false;
    if (derivatives.now(term, point)) return true;
    const key = this.around.keyOf(point);
    const known = this.known.get(term, key);
    if (known !== undefined) return known;
    const sweep = this.sweeps.get(term, key) ?? sweepFrom([{ term, point }]);
    this.sweeps.set(term, key, sweep);
    const result = this.finish(sweep);
    this.sweeps.set(term, key, undefined);
    this.known.set(term, key, result);
    return result;
  }

  /** Whether one of the sweep's terms comes true. The cases of a disjunction go separately. */
  finish({ agenda, seen }: Sweep): boolean {
    const { derivatives, effort } = this.around;
    const offer = (options: Term, point: Point, from: Visit): void => {
      for (const term of derivatives.terms.alternatives(options)) {
        const key = this.around.keyOf(point);
        if (seen.get(term, key)) continue;
        seen.set(term, key, true);
        agenda.items.push({ term, point, from });
      }
    };
    const found = agenda.drain(effort, 1, (visit) => {
      const { term, point } = visit;
      const key = this.around.keyOf(point);
      const known = this.known.get(term, key);
      if (known !== undefined) return known;
      if (derivatives.now(term, point)) return true;
      seen.set(term, key, true);
      if (term.kind === 'onwards') offer(derivatives.begin(term.formula, point), point, visit);
      for (const next of this.around.after(point)) offer(derivatives.next(term, next), next, visit);
      return false;
    });
    if (!found) seen.forEach((term, key) => this.known.set(term, key, false));
    for (let visit = found; visit; visit = visit.from) {
      this.known.set(visit.term, this.around.keyOf(visit.point), true);
    }
    return found !== undefined;
  }

  /** False iff a dead end or a cycle can be reached before the term comes true. Depth first. */
  onEveryPath(term: Term, point: Point): boolean {
    const { derivatives, effort } = this.around;
    const key = this.around.keyOf(point);
    const stack = this.descents.get(term, key) ?? [];
    this.descents.set(term, key, stack);
    let holds = stack.length > 0 || this.enter(term, point, stack);
    while (holds && stack.length > 0) {
      const frame = stack[stack.length - 1];
      const next = frame.untried.at(-1);
      if (next) {
        holds = this.enter(derivatives.next(frame.term, next), next, stack);
        frame.untried.pop();
      } else this.close(stack, true);
      if (holds && stack.length > 0) effort.checkpoint(1.5, 0.5);
    }
    while (stack.length > 0) this.close(stack, false);
    this.descents.set(term, key, undefined);
    return holds;
  }

  /** False if the term is lost here. Otherwise it is true, or has a new frame. */
  private enter(term: Term, point: Point, stack: SearchStep[]): boolean {
    const { derivatives } = this.around;
    if (term === derivatives.terms.false) return false;
    const key = this.around.keyOf(point);
    const known = this.known.get(term, key);
    if (known !== undefined || derivatives.now(term, point)) return known ?? true;
    const untried = this.around.after(point);
    if (untried.length === 0 || this.open.get(term, key) === stack) return false;
    this.open.set(term, key, stack);
    stack.push({ term, key, untried });
    return true;
  }

  private close(stack: SearchStep[], result: boolean): void {
    const { term, key } = stack.pop() as SearchStep;
    this.open.set(term, key, undefined);
    this.known.set(term, key, result);
  }
}
