// Two exact tests that linear equations have no solution in the natural numbers: there may be none in the
// integers, or none in the non-negative rationals. Both give up if a number outgrows exact arithmetic.

import type { Meter, Search } from '../../../contract/work.js';
import { ENTRIES_PER_UNIT } from './tuning.js';

/** The coefficients of the unknowns, and last the constant that their sum equals. */
export type Equation = Float64Array;

/** Products of two numbers below this, and sums of two such, are exact. */
const LARGEST = 2 ** 25;

function gcd(first: number, second: number): number {
  return second === 0 ? Math.abs(first) : gcd(second, first % second);
}

function isExact(equation: Equation): boolean {
  return equation.every((entry) => Math.abs(entry) < LARGEST);
}

/** Euclid's algorithm on the columns leaves one unknown in an equation, and divisibility decides. */
export function* hasNoIntegerSolution(given: readonly Equation[], meter: Meter): Search<boolean> {
  const equations = given.map((equation) => equation.slice());
  for (let equation = equations.at(-1); equation; equation = equations.at(-1)) {
    const last = equation.length - 1;
    const used = [...equation.keys()].filter((column) => column < last && equation[column] !== 0);
    if (used.length === 0) {
      if (equation[last] !== 0) return true;
      equations.pop();
      continue;
    }
    const pivot = used.reduce((least, column) =>
      Math.abs(equation[column]) < Math.abs(equation[least]) ? column : least,
    );
    if (used.length === 1 && equation[last] % equation[pivot] !== 0) return true;
    // Subtracting a column from the constants shifts its unknown; at the end that fixes it at zero.
    const columns = [...used.filter((column) => column !== pivot), last];
    const multiples = columns.map((column) => Math.trunc(equation[column] / equation[pivot]));
    for (const other of equations) {
      if (other[pivot] === 0) continue;
      columns.forEach((column, index) => (other[column] -= multiples[index] * other[pivot]));
      if (columns.some((column) => Math.abs(other[column]) >= LARGEST)) return false;
      if (used.length === 1) other[pivot] = 0;
      meter.spend(columns.length / 20);
    }
    if (meter.spend((5 * last + equations.length) / ENTRIES_PER_UNIT)) yield;
  }
  return false;
}

/** The first phase of the simplex method, with Bland's rule, on rows that are kept integral. */
export function* hasNoNonNegativeSolution(
  given: readonly Equation[],
  meter: Meter,
): Search<boolean> {
  const last = (given.at(0)?.length ?? 1) - 1;
  const rows = given.map((row) => row.map((entry) => (row[last] < 0 ? -entry : entry)));
  // Each row starts with an artificial unknown; their sum, the shortfall, has to reach zero.
  const basis = rows.map((_, row) => row - rows.length);
  const shortfall = new Float64Array(last + 1);
  for (const row of rows) row.forEach((entry, column) => (shortfall[column] += entry));
  while (shortfall[last] > 0) {
    const entering = shortfall.findIndex((entry) => entry > 0);
    if (entering === last) return true;
    const leaving = [...rows.keys()]
      .filter((row) => rows[row][entering] > 0)
      .reduce((best, row) => {
        const order =
          rows[row][last] * rows[best][entering] - rows[best][last] * rows[row][entering];
        return (order || basis[row] - basis[best]) < 0 ? row : best;
      });
    basis[leaving] = entering;
    for (const row of [...rows, shortfall]) {
      if (row === rows[leaving] || row[entering] === 0) continue;
      eliminate(row, rows[leaving], entering);
      if (!isExact(row)) return false;
      if (meter.spend((3 * last) / ENTRIES_PER_UNIT)) yield;
    }
    if (meter.spend(rows.length / 20)) yield;
  }
  return false;
}

function eliminate(row: Equation, pivotRow: Equation, column: number): void {
  const [scale, multiple] = [pivotRow[column], row[column]];
  let divisor = 0;
  for (let index = 0; index < row.length; index++) {
    row[index] = scale * row[index] - multiple * pivotRow[index];
    if (divisor !== 1) divisor = gcd(divisor, row[index]);
  }
  if (divisor > 1) row.forEach((entry, index) => (row[index] = entry / divisor));
}
