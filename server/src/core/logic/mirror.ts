// Time reversal. A formula holds on [x,y] iff its mirror image holds on [y,x] of the reversed model.

import { among, HS_KINDS } from './features.js';
import type { Formula, Regex } from './formula.js';
import type { Formulas } from './formulas.js';
import { RELATIONS } from './relations.js';
import { transform } from './traverse.js';

/** Not meaningful for path quantifiers, nor for `local` letters, which read the first point. */
export function mirror(formulas: Formulas, formula: Formula): Formula {
  return transform(formulas, formula, (node) => {
    const shape = among(node, HS_KINDS);
    switch (shape.kind) {
      case 'diamond':
        return formulas.diamond(RELATIONS[shape.relation].mirror, shape.body, shape.delta);
      case 'chop':
        if (shape.operator === 'C') return formulas.chop('C', shape.right, shape.left);
        return formulas.chop(shape.operator === 'D' ? 'T' : 'D', shape.left, shape.right);
      case 'pattern':
        return formulas.pattern(shape.name, reversed(shape.regex));
      case 'true':
      case 'point':
      case 'same':
      case 'letter':
      case 'length':
      case 'not':
      case 'and':
      case 'iff':
      case 'star':
      case 'inevitable':
        return undefined;
    }
  });
}

function reversed(regex: Regex): Regex {
  switch (regex.kind) {
    case 'sequence':
    case 'choice':
      return { kind: regex.kind, parts: regex.parts.map(reversed).reverse() };
    case 'repeat':
      return { ...regex, body: reversed(regex.body) };
    case 'empty':
    case 'test':
      return regex;
  }
}
