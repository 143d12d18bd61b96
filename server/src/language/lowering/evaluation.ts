// What the expansion of formulas and of systems share: recursion without the call stack, bound
// names, integer arithmetic, and a budget that ends any expansion quickly.

import type { AstNode } from 'langium';
import type { Binder, Expression, Parameter } from '../generated/ast.js';
import { inDigits, LIMITS } from '../limits.js';
import { Fault } from '../report.js';
import { sourceOf } from '../text.js';

/** A recursive computation, which yields each call that it makes and is sent its result. */
export type Steps<Value, Result = Value> = Generator<Call<Value>, Result, Value>;
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias cannot name itself
export interface Call<Value> extends Generator<Call<Value>, Value, Value> {}

export function finish<Value, Result>(start: Steps<Value, Result>): Result {
  const stack: Steps<Value, unknown>[] = [start];
  let sent: unknown;
  while (stack.length > 0) {
    const { done, value } = stack[stack.length - 1].next(sent as Value);
    if (done) stack.pop();
    else stack.push(value);
    sent = value;
  }
  return sent as Result;
}

export interface Bindings<Value> {
  readonly name: Parameter | Binder;
  readonly value: Value | number;
  readonly outer?: Bindings<Value>;
}

export function lookUp<Value>(
  name: Parameter | Binder,
  bindings?: Bindings<Value>,
): Value | number {
  for (let link = bindings; link; link = link.outer) if (link.name === name) return link.value;
  throw new Error(`'${name.name}' is not bound.`);
}

export function bindAll<Value>(
  names: readonly (Parameter | Binder)[],
  values: readonly (Value | number)[],
): Bindings<Value> | undefined {
  let bindings: Bindings<Value> | undefined;
  names.forEach((name, index) => (bindings = { name, value: values[index], outer: bindings }));
  return bindings;
}

/** Every way to give the indices values; the last varies fastest. */
export function* combinations<Value>(
  binders: readonly Binder[],
  start: Bindings<Value> | undefined,
  integer: (node: Expression, bindings?: Bindings<Value>) => Steps<Value, number>,
  budget: Budget,
): Steps<Value, (Bindings<Value> | undefined)[]> {
  let found = [start];
  for (const name of binders) {
    const longer: Bindings<Value>[] = [];
    for (const outer of found) {
      const low = yield* integer(name.span.low, outer);
      const high = yield* integer(name.span.high, outer);
      if (high - low >= LIMITS.range) {
        const message = `This range is too long: the limit is ${inDigits(LIMITS.range)} values.`;
        throw new Fault('expansion-too-large', message, name.span);
      }
      budget.spend(Math.max(0, high - low + 1));
      for (let value = low; value <= high; value++) longer.push({ name, value, outer });
    }
    found = longer;
  }
  return found;
}

/** A statement may spend this much even after the file's budget has gone. */
const SMALL_STATEMENT = 500;

export class Budget {
  /** The current statement was refused. */
  isSpent = false;
  private inFile = 0;
  private inStatement = 0;
  private statement?: AstNode;

  start(statement: AstNode): void {
    this.statement = statement;
    this.inStatement = 0;
    this.isSpent = false;
  }

  spend(steps: number): void {
    this.inFile += steps;
    this.inStatement += steps;
    if (this.inStatement <= SMALL_STATEMENT || !this.statement) return;
    const isAlone = this.inStatement > LIMITS.expansion;
    if (!isAlone && this.inFile <= LIMITS.fileExpansion) return;
    this.isSpent = true;
    const limit = inDigits(isAlone ? LIMITS.expansion : LIMITS.fileExpansion);
    const message = `This ${isAlone ? 'statement' : 'file'} is too large once its defs and ranges are expanded: the limit is ${limit} operators and names.`;
    throw new Fault('expansion-too-large', message, sourceOf(this.statement, 'name'));
  }
}

export function checkDepth(depth: number, node: AstNode): void {
  if (depth <= LIMITS.depth) return;
  const message = `This is nested too deeply once it is expanded: the limit is ${inDigits(LIMITS.depth)} levels.`;
  throw new Fault('nesting-too-deep', message, node);
}

/** `/` rounds down and `%` takes the sign of its right operand. A comparison gives 0 or 1. */
export function calculate(operator: string, left: number, right: number, node: AstNode): number {
  if (right === 0 && (operator === '/' || operator === '%')) {
    throw new Fault('division-by-zero', 'This divides by zero.', node);
  }
  const result = Number(OPERATIONS[operator](left, right));
  // Adding zero turns -0 into 0.
  if (Number.isSafeInteger(result)) return result + 0;
  throw new Fault('number-too-large', 'The value of this is too large.', node);
}

function remainder(left: number, right: number): number {
  const rest = left % right;
  return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest;
}

const OPERATIONS: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.floor(left / right),
  '%': remainder,
  min: (left, right) => Math.min(left, right),
  max: (left, right) => Math.max(left, right),
  '=': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** `served` and [2] give `served(2)`. */
export function indexedName(name: string, indices: readonly number[]): string {
  return indices.length === 0 ? name : `${name}(${indices.join()})`;
}
