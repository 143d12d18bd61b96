// Tells a derivation in English, in the user's names and units.

import type {
  Assertion,
  Contradiction,
  Derivation,
  DerivationStep,
  Instances,
} from '../../core/contract/derivation.js';
import { counted } from '../../core/kit/wording.js';
import type { LoweredPart } from '../../language/lowered.js';
import { cycleSentence, orderPhrases } from './order-words.js';
import type { Scale } from './order-words.js';
import { listOf } from './sentence.js';
import type { Piece, Sentence } from './sentence.js';

export interface Vocabulary extends Scale {
  readonly parts: readonly Pick<LoweredPart, 'name' | 'origin'>[];
}

export interface Line {
  /** Absent in the summary of a long proof. */
  readonly step?: DerivationStep;
  /** How many cases it lies in. */
  readonly depth: number;
  readonly sentence: Sentence;
}

const MOST_TUPLES = 12;

export function linesOf(derivation: Derivation, vocabulary: Vocabulary): Line[] {
  const teller = new Teller(vocabulary);
  if (derivation.kind === 'steps') return teller.lines(derivation.steps, 0);
  const rest = `The contradiction follows from these in ${counted(derivation.rest, 'inference')} about connectives and the order of points.`;
  return [
    ['The proof is too long to tell step by step. These are its points and instances.'],
    ...derivation.instances.map((instances) => teller.instances(instances)),
    [rest],
  ].map((sentence) => ({ depth: 0, sentence }));
}

function place(points: readonly string[]): Piece[] {
  if (points.length === 0) return [];
  return [points.length === 1 ? ' at ' : ' on ', tuple(points)];
}

function tuple(points: readonly string[]): Piece {
  return { math: points.length === 2 ? `[${points.join(', ')}]` : points.join(', ') };
}

function stepsText(numbers: readonly number[]): Piece[] {
  return [
    numbers.length === 1 ? 'step ' : 'steps ',
    ...listOf(numbers.map((one) => [String(one)])),
  ];
}

function citation(numbers: readonly number[]): Piece[] {
  return numbers.length === 0
    ? []
    : [` (${numbers.length === 1 ? 'step' : 'steps'} ${numbers.join(', ')})`];
}

type Claim = Extract<Assertion, { kind: 'formula' | 'words' }>;

function claimsIn(assertions: readonly Assertion[]): Claim[] {
  return assertions.filter((one) => one.kind === 'formula' || one.kind === 'words');
}

function isDenial(claim: Claim): boolean {
  return claim.kind === 'formula' && claim.isDenied;
}

/** To follow "gives". */
function noun(claim: Claim, hidesDenial = false): Sentence {
  if (claim.kind === 'words') return [`that ${claim.text}`];
  return [
    claim.isDenied && !hidesDenial ? 'no ' : '',
    { code: claim.text },
    ...place(claim.points),
  ];
}

function clause(claim: Claim): Sentence {
  if (claim.kind === 'words') return [claim.text];
  return [
    { code: claim.text },
    claim.isDenied ? ' does not hold' : ' holds',
    ...place(claim.points),
  ];
}

function capitalised([first, ...rest]: Sentence): Sentence {
  return typeof first === 'string'
    ? [first.charAt(0).toUpperCase() + first.slice(1), ...rest]
    : [first, ...rest];
}

function choiceSentence(
  [first, second]: NonNullable<DerivationStep['extreme']>,
  points: number,
): Sentence {
  const aim = ({ point, isLate }: typeof first): Sentence => [
    isLate ? 'the latest ' : 'the earliest ',
    { math: point },
  ];
  const what = `${first.isLate ? 'last' : 'first'} such ${points > 1 ? 'interval' : 'point'}`;
  if (points === 1) return [`Take the ${what} as `, { math: first.point }, '.'];
  return [
    `Take the ${what}: the one with `,
    ...aim(first),
    ...(second ? [', and then ', ...aim(second)] : []),
    '.',
  ];
}

class Teller {
  constructor(private readonly vocabulary: Vocabulary) {}

  lines(steps: readonly DerivationStep[], depth: number, caseNumber?: number): Line[] {
    return steps.flatMap((step) => [
      { step, depth, sentence: this.sentence(step, caseNumber) },
      ...(step.cases ?? []).flatMap((inner, index) => this.lines(inner, depth + 1, index + 1)),
    ]);
  }

  instances({ part, names, appliedTo }: Instances): Sentence {
    const tuples = (verb: string, all: readonly (readonly string[])[]): Sentence[] => {
      const shown = all.slice(0, MOST_TUPLES).map((points) => [tuple(points)]);
      const more = all.length > MOST_TUPLES ? [[`${all.length - MOST_TUPLES} more`]] : [];
      return all.length === 0 ? [] : [[verb, ...listOf([...shown, ...more])]];
    };
    const subject =
      part === undefined
        ? ['The formula, with the laws of the order,']
        : capitalised(this.part(part));
    const [first, second] = [...tuples(' gives ', names), ...tuples(' is applied to ', appliedTo)];
    return [...subject, ...first, ...(second ? ['; it', ...second] : []), '.'];
  }

  private part(part: number): Sentence {
    const { name, origin } = this.vocabulary.parts[part];
    return [...(origin === 'declaration' ? ['the declaration of '] : []), { part, name }];
  }

  private sentence(step: DerivationStep, caseNumber?: number): Sentence {
    const { contradiction, extreme, cases, ground, gives, fresh } = step;
    const isBare = ground.kind === 'steps' && gives.length === 0 && fresh.length === 0 && !cases;
    if (isBare && contradiction && step.since.length === 0)
      return this.contradiction(contradiction, false);
    const pieces = [...capitalised(this.deduction(step, caseNumber)), cases ? ':' : '.'];
    if (extreme) {
      pieces.push(' ', ...choiceSentence(extreme, fresh.length));
    }
    if (contradiction && gives.length > 0)
      pieces.push(' ', ...this.contradiction(contradiction, true));
    return pieces;
  }

  private deduction(step: DerivationStep, caseNumber?: number): Sentence {
    const { ground, since, cites, gives, fresh } = step;
    if (ground.kind === 'case') return [`Case ${caseNumber}: `, ...this.clauses(gives)];
    if (ground.kind === 'supposition') {
      return gives.length === 0
        ? ['the formula is false by its connectives alone']
        : ['suppose that ', ...this.clauses(gives)];
    }
    const reasons = this.clauses(since, gives);
    const goesOn = since.length === 0 && cites.length > 0;
    let lead: Piece[] = goesOn ? ['after ', ...stepsText(cites), ', '] : [];
    if (reasons.length > 0) lead = ['as ', ...reasons, ...citation(cites), ', '];
    switch (ground.kind) {
      case 'naming':
        return [
          ...lead,
          'let ',
          tuple(fresh),
          ' be the point with ',
          ...listOf(orderPhrases(gives, this.vocabulary)),
        ];
      case 'part':
        return [...lead, ...this.part(ground.part), ...this.predicate(step)];
      case 'formula': {
        const [claim] = claimsIn([ground.formula]);
        const subject =
          claim?.kind === 'formula'
            ? [...noun(claim), ...citation([ground.step])]
            : [`step ${ground.step}`];
        return [...lead, ...subject, ...this.predicate(step)];
      }
      case 'choice':
        return [...lead, `the choice in step ${ground.step}`, ...this.predicate(step)];
      case 'order':
        return [...lead, 'the order of time', ...this.predicate(step)];
      case 'steps':
        return [...lead, 'this', ...this.predicate(step)];
    }
  }

  private predicate({ since, gives, fresh, cases }: DerivationStep): Sentence {
    if (cases) return [` leaves ${cases.length} cases`];
    if (gives.length === 0 && fresh.length === 0) return [' cannot hold'];
    const claims = claimsIn(gives);
    const forbids = fresh.length === 0 && claims.length > 0 && claims.every(isDenial);
    const things = claims.map((claim) => noun(claim, forbids));
    const unseen = fresh.filter(
      (point) => !claims.some((one) => one.kind === 'formula' && one.points.includes(point)),
    );
    if (unseen.length > 0) {
      things.unshift([
        unseen.length === 1 ? 'a point ' : 'points ',
        ...listOf(unseen.map((math) => [{ math }])),
      ]);
    }
    const order = listOf(orderPhrases(gives, this.vocabulary));
    if (things.length === 0) {
      const shorter = this.clauses(gives, since, '');
      return [' demands ', ...(shorter.length > 0 ? shorter : this.clauses(gives, [], ''))];
    }
    return [
      forbids ? ' forbids ' : ' gives ',
      ...listOf(things),
      ...(order.length > 0 ? [', with ', ...order] : []),
    ];
  }

  /** The intervals of `context` are known to be intervals. Without `verb`, lengths are nouns. */
  private clauses(
    assertions: readonly Assertion[],
    context: readonly Assertion[] = [],
    verb = 'it is ',
  ): Sentence {
    const order = orderPhrases([...assertions, ...claimsIn(context)], this.vocabulary);
    const told = order.map((phrase) =>
      typeof phrase[0] === 'string' ? [verb, ...phrase] : phrase,
    );
    return listOf([...claimsIn(assertions).map(clause), ...told]);
  }

  private contradiction({ cites, against, cycle }: Contradiction, followsClaim: boolean): Sentence {
    if (cycle) return [...cycleSentence(cycle, this.vocabulary), ...citation(cites), '.'];
    const [one, other] = against.filter((assertion) => assertion.kind === 'formula');
    if (other?.text === one?.text && other && one.isDenied !== other.isDenied) {
      const pairs = one.points.map((point, slot) => [point, other.points[slot]]);
      const equal = pairs.flatMap(([a, b]) => (a === b ? [] : [[{ math: `${a} = ${b}` }]]));
      const both = [{ code: one.text }, ' would both hold and not hold', ...place(one.points)];
      return [
        ...(equal.length > 0 ? ['Now ', ...listOf(equal), ', so '] : ['So ']),
        ...both,
        ...citation(cites),
        '.',
      ];
    }
    const facts = this.clauses(against);
    if (facts.length === 0)
      return cites.length > 0
        ? ['That contradicts ', ...stepsText(cites), '.']
        : ['That cannot be.'];
    if (followsClaim) return ['But ', ...facts, ...citation(cites), '.'];
    return ['So ', ...facts, ...citation(cites), ', which cannot be.'];
  }
}
