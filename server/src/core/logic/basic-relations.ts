// Writes the relations that move both endpoints in terms of those that move or keep one. Each
// equation holds on every linear order, strict or not.

import type { Formula } from './formula.js';
import type { Formulas } from './formulas.js';
import { RELATIONS } from './relations.js';
import type { Relation } from './relations.js';

/** `<relation> body`, using only A, L, B, E, their inverses and G. */
export function basicDiamond(formulas: Formulas, relation: Relation, body: Formula): Formula {
  const proper = (formula: Formula): Formula =>
    formulas.and([formulas.not(formulas.point), formula]);
  switch (relation) {
    case 'D':
      return formulas.diamond('B', formulas.diamond('E', body));
    case 'Di':
      return formulas.diamond('Bi', formulas.diamond('Ei', body));
    case 'O':
      return formulas.diamond('E', proper(formulas.diamond('Bi', body)));
    case 'Oi':
      return formulas.diamond('B', proper(formulas.diamond('Ei', body)));
    case 'I': {
      // The target starts earlier and reaches x, or starts at x, or starts later but by y.
      const orLonger = formulas.diamond('Bi', body);
      const reachesStart = formulas.diamond('Ai', formulas.or([proper(body), proper(orLonger)]));
      const startsHere = formulas.diamond('A', body);
      return formulas.or([
        reachesStart,
        formulas.diamond('B', body),
        orLonger,
        proper(startsHere),
        formulas.diamond('B', proper(startsHere)),
      ]);
    }
    case 'Dp':
    case 'DBEi':
    case 'AO':
    case 'AOi':
      return formulas.or(
        RELATIONS[relation].parts.map((part) => basicDiamond(formulas, part, body)),
      );
    case 'A':
    case 'Ai':
    case 'L':
    case 'Li':
    case 'B':
    case 'Bi':
    case 'E':
    case 'Ei':
    case 'G':
      return formulas.diamond(relation, body);
  }
}
