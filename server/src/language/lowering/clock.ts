// Turns durations into steps, by the `step` of a check.

import type { AstNode } from 'langium';
import type { Fix } from '../codes.js';
import { addingToDefault } from '../fixes.js';
import type * as ast from '../generated/ast.js';
import { Fault } from '../report.js';
import { concreteOf, tokensOf } from '../syntax/tree.js';
import { rangeOf, textOf } from '../text.js';
import { durationText, millisecondsOf, unitFor } from '../time.js';
import { calculate } from './evaluation.js';
import { quantityOf } from './quantity.js';
import type { Numeric } from './quantity.js';

export interface Clock {
  /** The milliseconds of one step of the text. */
  readonly step?: number;
  /** The model counts milliseconds whatever the step, as a log does. */
  readonly exact?: boolean;
  /** The text that gives the step. */
  readonly option?: ast.Option;
  /** The file of the check, where a step can be added. */
  readonly file?: ast.File;
}

/** For text that is tried out before any check gives it a step. Every duration fits. */
export const ANY_CLOCK: Clock = { step: 1 };

/** The milliseconds between two points of the model, if they are known. */
export function tickOf({ step, exact }: Clock): number | undefined {
  return exact ? 1 : step;
}

/** The fixed part of a value, in steps of the model. `node` is where it is used. */
export function stepsOf(value: Numeric, clock: Clock, node: AstNode): number {
  const { steps, milliseconds, timed } = quantityOf(value);
  if (clock.exact) {
    if (steps === 0) return milliseconds;
    if (clock.step === undefined) throw plainNumberFault(steps, clock, node);
    return calculate('+', calculate('*', steps, clock.step, node), milliseconds, node);
  }
  if (!timed) return steps;
  if (clock.step === undefined) {
    const step = `1 ${unitFor(greatestDivisor(Math.abs(milliseconds), commonStepOf(clock.file)) || 1000)}`;
    const message = `A duration needs a 'step', which says how long one step of a model lasts. Add 'default step ${step}'.`;
    throw new Fault('missing-step', message, timed, { fix: addingStep(step, clock.file) });
  }
  if (milliseconds % clock.step !== 0) throw unevenFault(milliseconds, clock.step, clock, timed);
  return calculate('+', steps, milliseconds / clock.step, node);
}

export function isAboutStep({ code }: Fault): boolean {
  return code === 'missing-step' || code === 'uneven-duration';
}

const commonSteps = new WeakMap<ast.File, number>();

/** The longest time that divides all durations in the file, so that one fix mends them all. */
function commonStepOf(file: ast.File | undefined): number {
  if (!file) return 0;
  const known = commonSteps.get(file);
  if (known !== undefined) return known;
  const tokens = tokensOf(file);
  const step = tokens
    .flatMap(({ kind, image }, at) =>
      kind === 'UNIT' ? millisecondsOf(tokens[at - 1].image + image) : [],
    )
    .filter((milliseconds) => Number.isSafeInteger(milliseconds))
    .reduce(greatestDivisor, 0);
  commonSteps.set(file, step);
  return step;
}

function plainNumberFault(steps: number, { file }: Clock, node: AstNode): Fault {
  const message = `A log is in real time, so the plain number ${Math.abs(steps)} needs a unit, or a 'step' that says how long one step lasts.`;
  return new Fault('missing-step', message, node, { fix: addingStep('1 s', file) });
}

function greatestDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestDivisor(second, first % second);
}

function unevenFault(milliseconds: number, step: number, clock: Clock, node: AstNode): Fault {
  const size = Math.abs(milliseconds);
  const finer = durationText([size, step, commonStepOf(clock.file)].reduce(greatestDivisor));
  const rounded = durationText(Math.max(1, Math.round(size / step)) * step);
  const message = `${durationText(size)} is not a whole number of steps of ${durationText(step)}. Use 'step ${finer}', or round it to ${rounded}.`;
  const { option, file } = clock;
  const isHere = option && file && concreteOf(option).root === concreteOf(file).root;
  const isLiteral = node.$type === 'Duration' && millisecondsOf(textOf(node)) === size;
  return new Fault('uneven-duration', message, node, {
    ...(isLiteral && { replacement: rounded }),
    ...(isHere && {
      fix: { title: `Use 'step ${finer}'`, edits: [{ range: rangeOf(option), newText: finer }] },
    }),
  });
}

function addingStep(step: string, file?: ast.File): Fix | undefined {
  return file && addingToDefault(`step ${step}`, file);
}
