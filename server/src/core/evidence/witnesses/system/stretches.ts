// Reads a word with a formula that looks only inside its interval. This is how the evaluators of
// finite and of endless words read `proj` and `exists`, which have no operation on tables.

import type { Formula } from '../../../logic/formula.js';
import { Formulas } from '../../../logic/formulas.js';
import { withMargins } from '../../../logic/margins.js';
import { operatorsOf } from '../../../logic/operators.js';
import { TooLarge } from '../../../kit/too-large.js';
import { transform } from '../../../logic/traverse.js';
import { Derivatives } from './derivatives.js';
import type { Outside } from './derivatives.js';
import { Effort } from './effort.js';
import { Scenery } from './scenery.js';
import { spellOut } from './spell-out.js';
import { Terms } from './terms.js';
import type { Term } from './terms.js';

function refuse(): never {
  throw new Error('The body of proj or of a quantifier looks outside its interval.');
}

const NOWHERE: Outside = { comesTrue: refuse, pairsAt: refuse, holdsSomewhere: refuse };

/** What is left of the formula at a point, and whether it holds up to there. */
export interface Stretch {
  readonly rest: Term;
  readonly holds: boolean;
  /** No later point can change `holds`. */
  readonly isSettled: boolean;
}

export class StretchReader {
  private readonly terms = new Terms();
  private readonly derivatives: Derivatives;
  private readonly spelt: Formula;

  constructor(
    formula: Formula,
    lettersAt: (point: number) => readonly string[],
    { strict, isLocal }: { readonly strict: boolean; readonly isLocal: boolean },
  ) {
    const formulas = new Formulas();
    const own = transform(formulas, formula, (shape) =>
      isLocal && shape.kind === 'letter' ? formulas.signal(shape.name) : undefined,
    );
    const plain = withMargins(formulas, own);
    if (operatorsOf(plain).includes('endpoints')) {
      throw new TooLarge('An endpoint condition inside proj or a quantifier has too many cases.');
    }
    this.spelt = spellOut(formulas, plain, strict, 0).low;
    const scenery = new Scenery({ labels: lettersAt });
    this.derivatives = new Derivatives(this.terms, scenery, NOWHERE, new Effort(() => 0));
  }

  /** The stretch that ends at this point, after `before`, or else begins there. */
  read(state: number, before?: Stretch): Stretch {
    const { derivatives, terms } = this;
    const point = { state };
    const rest = before
      ? derivatives.next(before.rest, point)
      : derivatives.begin(this.spelt, point);
    const isSettled = rest === terms.true || rest === terms.false;
    return { rest, holds: derivatives.now(rest, point), isSettled };
  }
}
