// Reads a model off the solver, after making it tidy.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { modelOfWord } from '../../../evidence/witnesses/finite/witness.js';
import type { FiniteModel, FiniteWitness } from '../../../evidence/witnesses/finite/witness.js';
import type { Assignment, ClauseSink, Literal } from '../../../kit/sat/solver.js';
import { thinOut } from '../../../kit/sat/thin-out.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { Encoding } from './encoding.js';

/** A letter that the model may make true: on an interval or, for a signal and in a word, at the point x = y. */
export interface Choice {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly literal: Literal;
}

export function choicesOf({ plan, points, cells }: Encoding<ClauseSink>): Choice[] {
  const choices: Choice[] = [];
  const onPoints = plan.problem.valuation !== 'free';
  for (const { name, formula } of plan.letters) {
    for (let x = 0; x < points; x++) {
      for (let y = x; y <= (onPoints ? x : points - 1); y++) {
        const literal = cells.wanted(formula, x, y);
        if (literal) choices.push({ name, x, y, literal });
      }
    }
  }
  for (const { name, formula } of plan.signals) {
    for (let x = 0; x < points; x++) {
      const literal = cells.wanted(formula, x, x);
      if (literal) choices.push({ name, x, y: x, literal });
    }
  }
  return choices;
}

function classesOf({ plan, points, cells }: Encoding, assignment: Assignment): number[] {
  const { same } = plan.problem.formulas;
  const classes: number[] = [];
  let count = 0;
  for (let y = 0; y < points; y++) {
    const mate = classes.findIndex((_, x) => assignment(cells.literal(same, true, x, y)));
    classes.push(mate < 0 ? count++ : classes[mate]);
  }
  return classes;
}

function modelOf({ plan, points }: Encoding, chosen: readonly Choice[]): FiniteModel {
  const letters = new Map(plan.letters.map(({ name }) => [name, [] as Interval[]]));
  const word = Array.from({ length: points }, (): string[] => []);
  const onPoints = plan.problem.valuation !== 'free';
  for (const { name, x, y } of chosen) {
    if (onPoints || !letters.has(name)) word[x].push(name);
    else letters.get(name)?.push([x, y]);
  }
  if (onPoints) return modelOfWord(word, plan.problem);
  return { points, letters: Object.fromEntries(letters), ...(plan.signals.length > 0 && { word }) };
}

/** To be called when the encoding's solver has just found a model. */
export function* witnessOf(
  encoding: Encoding,
  meter: Meter,
  smallest: boolean,
): Search<FiniteWitness> {
  const { plan, points, places } = encoding;
  const choices = choicesOf(encoding);
  meter.spend((plan.letters.length * points * points) / 100);
  const assignment = yield* thinOut(
    encoding.solver,
    choices.map((choice) => choice.literal),
  );
  const { x, y } = places.find((place) => assignment(place.literal)) ?? places[0];
  const { letters, word } = modelOf(
    encoding,
    choices.filter((choice) => assignment(choice.literal)),
  );
  const classes = plan.usesSame ? classesOf(encoding, assignment) : undefined;
  return {
    kind: 'finite',
    points,
    at: [x, y],
    letters,
    smallest,
    ...(word && { word }),
    ...(classes && { classes }),
  };
}
