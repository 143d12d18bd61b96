// The network of a problem, and which of its letters can be named by two points.

import type { Problem, Semantics } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { runWithin } from '../../../kit/schedule/run.js';
import { TooLarge } from '../../../kit/too-large.js';
import type { Formula } from '../../../logic/formula.js';
import { Formulas } from '../../../logic/formulas.js';
import { operatorsOf } from '../../../logic/operators.js';
import { conjunctsOf, fold, lettersOf, signalsOf } from '../../../logic/traverse.js';
import type { Condition } from './conditions.js';
import { resourceIn } from './resources.js';
import type { Resource } from './resources.js';
import { Scheduler } from './scheduler.js';
import type { Network } from './scheduler.js';
import { lettersSeemingOnce } from './seeming.js';
import { FIXED_POINTS, Translation } from './translation.js';
import type { Occurrences, Side, Span } from './translation.js';
import { FEW_LETTERS, MOST_LETTERS_BESIDE, MOST_POINTS, WORK_PER_LETTER } from './tuning.js';

const UNKNOWN: Occurrences = { spans: [], areAll: false };

export interface NamedNetwork extends Network {
  readonly spanOf: ReadonlyMap<string, Span>;
  /** It has a solution just if the formula has a model in which the names occur at most once. */
  readonly isExact: boolean;
}

function spanAt(index: number): Span {
  return [FIXED_POINTS + 2 * index, FIXED_POINTS + 2 * index + 1];
}

/** Each of the names holds on at most one span, and nothing is known of the others. */
export function* networkOf(
  problem: Problem,
  names: readonly string[],
  side: Side,
  meter: Meter,
): Search<NamedNetwork> {
  const spanOf = new Map(names.map((name, index) => [name, spanAt(index)]));
  if (names.length > MOST_POINTS / 2) throw new TooLarge('the schedule has too many activities');
  const conjuncts = conjunctsOf(problem.formula);
  const sureSpans = conjuncts.flatMap((conjunct) => {
    if (conjunct.kind !== 'diamond' || conjunct.body.kind !== 'letter') return [];
    const span = spanOf.get(conjunct.body.name);
    return span ? [span] : [];
  });
  const occurrencesOf = (name: string): Occurrences => {
    const span = spanOf.get(name);
    return span ? { spans: [span], areAll: true } : UNKNOWN;
  };
  const translation = new Translation(problem, occurrencesOf, new Set(sureSpans));
  const { conditions } = translation;
  const required: Condition[] = [translation.frame()];
  const resources: Resource[] = [];
  for (const conjunct of conjuncts) {
    const before = conditions.steps;
    const resource = resourceIn(conjunct, translation, problem.strict);
    if (resource) resources.push(resource);
    else required.push(translation.conjunct(conjunct, side));
    if (meter.spend(conditions.steps - before)) yield;
  }
  const [points] = spanAt(names.length);
  const { isExact } = translation;
  return { conditions, points, spans: [...spanOf.values()], required, resources, spanOf, isExact };
}

/** The finite models in which every letter occurs at most once, and every signal has one run. */
export function simpleModelsOf(problem: Problem, meter: Meter): Search<NamedNetwork> {
  const names = [...lettersOf(problem.formula), ...signalsOf(problem.formula)];
  return networkOf({ ...problem, order: 'finite' }, names, 'stronger', meter);
}

/** The letters that no model has on two intervals, however the formula says so. */
export function* lettersAtMostOnce(problem: Problem, meter: Meter): Search<string[]> {
  const alone = new Map<string, Formula[]>();
  const amongFew = new Map<string, Formula[]>();
  for (const conjunct of conjunctsOf(problem.formula)) {
    const letters = lettersOf(conjunct);
    if (meter.spend(2 + letters.length)) yield;
    if (letters.length > MOST_LETTERS_BESIDE) continue;
    const table = letters.length === 1 ? alone : amongFew;
    for (const letter of letters) {
      if (!table.get(letter)?.push(conjunct)) table.set(letter, [conjunct]);
    }
  }
  const found: string[] = [];
  const answers = new Map<Formula, boolean | undefined>();
  const shapes = new Formulas();
  /** Letters that are declared alike have one shape, and are tested once. */
  const shapeOf = (conjuncts: readonly Formula[], letter: string): Formula => {
    const renamed = fold<Formula>(conjuncts, (shape) =>
      shape.kind === 'letter'
        ? shapes.letter(shape.name === letter ? 'this' : `other ${shape.name}`)
        : shapes.make(shape),
    );
    return shapes.and(conjuncts.map(renamed));
  };
  const all = new Set([...alone.keys(), ...amongFew.keys()]);
  for (const letter of all.size > FEW_LETTERS ? lettersSeemingOnce(problem.formula) : all) {
    const own = alone.get(letter) ?? [];
    const untimed = own.filter((conjunct) => !operatorsOf(conjunct).includes('len'));
    const tries = [untimed, own, [...own, ...(amongFew.get(letter) ?? [])]];
    for (const conjuncts of tries.filter(({ length }) => length > 0)) {
      const shape = shapeOf(conjuncts, letter);
      if (!answers.has(shape)) {
        const test = (context: Meter): Search<boolean> =>
          forbidsTwo(letter, conjuncts, problem, context);
        answers.set(shape, yield* runWithin(WORK_PER_LETTER, meter, test));
      }
      if (!answers.get(shape)) continue;
      found.push(letter);
      break;
    }
  }
  return found;
}

function* forbidsTwo(
  letter: string,
  conjuncts: readonly Formula[],
  semantics: Semantics,
  meter: Meter,
): Search<boolean> {
  const spans = [spanAt(0), spanAt(1)];
  const translation = new Translation(semantics, (name) =>
    name === letter ? { spans, areAll: false } : UNKNOWN,
  );
  const { conditions } = translation;
  const [[start, end], [otherStart, otherEnd]] = spans;
  const required = [
    translation.frame(),
    ...spans.map((span) => translation.isInterval(span)),
    // The two can be named in either order.
    conditions.before(start, otherStart),
    conditions.or([conditions.before(start, otherStart, 1), conditions.before(end, otherEnd, 1)]),
  ];
  for (const conjunct of conjuncts) {
    const before = conditions.steps;
    required.push(translation.conjunct(conjunct, 'weaker'));
    if (meter.spend(conditions.steps - before)) yield;
  }
  const network = { conditions, points: spanAt(2)[0], spans: [], required, resources: [] };
  const scheduler = yield* Scheduler.of(network, meter);
  return (yield* scheduler.solve(meter)) === undefined;
}
