// The letters of a witness. The game only knows that labels exist; here each interval gets one that
// keeps the promises of its first point and from which no letters can be dropped.

import type { Context } from '../../../contract/engine.js';
import { bitsOf, hasBit } from '../../../logic/promise-circuits.js';
import type { PointType } from '../../../logic/promise-circuits.js';
import type { IntervalClauses } from '../../../kit/sat/interval-clauses.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { Obligations } from './obligations.js';
import { PointClauses } from './point-clauses.js';

export class IntervalLabels {
  readonly clauses: PointClauses;
  private readonly readBy = new Map<PointType, PointType>();
  private readonly known = new Map<string, string[]>();

  constructor(
    context: Context,
    private readonly obligations: Obligations,
  ) {
    this.clauses = new PointClauses(context, obligations);
  }

  *ofPoint(type: PointType): Search<string[]> {
    return yield* this.least(this.clauses.point, this.exactly(type));
  }

  /** For an interval to a point of this type on which the bodies of these promises hold. */
  *ofInterval(promises: PointType, type: PointType): Search<string[]> {
    const { clauses, obligations } = this;
    const key = `${promises.toString(32)} ${(type & this.read(promises)).toString(32)}`;
    let letters = this.known.get(key);
    if (!letters) {
      const asked = yield* clauses.assume(0, promises);
      const [{ interval, met }] = clauses.ancestors;
      const meetings = bitsOf(promises & obligations.eventual).map((bit) => met[bit]);
      letters = yield* this.least(interval, [...asked, ...meetings, ...this.exactly(type)]);
      this.known.set(key, letters);
    }
    return letters;
  }

  /** The promises of the last point on which those bodies depend. */
  private read(promises: PointType): PointType {
    const { list } = this.obligations.promises;
    let read = this.readBy.get(promises);
    if (read === undefined) {
      read = bitsOf(promises).reduce((bits, bit) => bits | list[bit].body.reads.right, 0n);
      this.readBy.set(promises, read);
    }
    return read;
  }

  private exactly(type: PointType): Literal[] {
    return this.clauses.type.map((promise, bit) => (hasBit(type, bit) ? promise : -promise));
  }

  private *least({ letters }: IntervalClauses, assumptions: Literal[]): Search<string[]> {
    if (!(yield* this.clauses.solver.solve(assumptions))) throw new Error('a move has no label');
    const absences = [...letters.values()].map((variable) => -variable);
    const absent = yield* this.clauses.grant(assumptions, [absences]);
    return [...letters]
      .filter(([, variable]) => !absent.has(-variable))
      .map(([letter]) => this.obligations.promises.letters[letter])
      .sort();
  }
}
