// What the picture of a derivation shows at one of its steps: the points of that step's branch in
// one order that the steps allow, and the intervals that have been forced so far.

import { FIRST_POINT, LAST_POINT } from '../../core/contract/derivation.js';
import type { Assertion, DerivationStep, Gap } from '../../core/contract/derivation.js';
import { Distances } from '../../core/kit/graph/distances.js';
import type { Scene, SceneRow } from '../../picture/scene.js';
import type { Clock } from '../../picture/clock.js';
import { gapsIn, lengthsIn } from './order-words.js';

/** The steps from the start to a contradiction, through the given one or else through first cases. */
export function branchThrough(steps: readonly DerivationStep[], number: number): DerivationStep[] {
  const cases = steps.at(-1)?.cases;
  if (!cases) return [...steps];
  const inner = cases.findLast((one) => one[0].number <= number) ?? cases[0];
  return [...steps, ...branchThrough(inner, number)];
}

export function sceneAt(steps: readonly DerivationStep[], number: number, clock: Clock): Scene {
  const branch = branchThrough(steps, number);
  const seen = branch.filter((step) => step.number <= number);
  const columns = columnsOf(branch);
  const columnOf = (name: string): number => columns.findIndex((names) => names.includes(name));
  const known = new Set(seen.flatMap(pointsOf));
  const { contradiction } = seen[seen.length - 1];
  const isAtFault = (assertion: Assertion, step: DerivationStep): boolean => {
    if (!contradiction || contradiction.cycle || assertion.kind !== 'formula') return false;
    const isInvolved = step.number === number || contradiction.cites.includes(step.number);
    return (
      isInvolved &&
      assertion.points.map(columnOf).join() === contradiction.points.map(columnOf).join()
    );
  };
  const isInCycle = (one: string, other: string): boolean =>
    contradiction?.cycle?.some(
      ({ from, to }) => [from, to].includes(one) && [from, to].includes(other),
    ) ?? false;
  const rows = seen.flatMap((step): SceneRow[] => {
    const common = { step: step.number, isCurrent: step.number === number };
    const formulas = step.gives.flatMap((assertion): SceneRow | [] => {
      if (assertion.kind !== 'formula' || assertion.points.length === 0) return [];
      const [from, to = from] = assertion.points.map(columnOf);
      const kind = assertion.isDenied ? 'denied' : assertion.isAtom ? 'letter' : 'formula';
      return {
        ...common,
        kind,
        label: assertion.text,
        from,
        to,
        isAtFault: isAtFault(assertion, step),
      };
    });
    const lengths = lengthsIn(gapsIn(step.gives), clock).map(({ from, to, text }): SceneRow => {
      const ends = { from: columnOf(from), to: columnOf(to) };
      return { ...common, kind: 'length', label: text, ...ends, isAtFault: isInCycle(from, to) };
    });
    return [...formulas, ...lengths];
  });
  const marked = contradiction?.points.map(columnOf).filter((column) => column >= 0) ?? [];
  if (marked.length > 0 && !rows.some((row) => row.isAtFault)) {
    const ends = { from: Math.min(...marked), to: Math.max(...marked) };
    rows.push({
      step: number,
      isCurrent: true,
      kind: 'formula',
      label: 'impossible',
      ...ends,
      isAtFault: true,
    });
  }
  const points = columns.map((names) => names.filter((name) => known.has(name)).join('='));
  return { points, rows };
}

function pointsOf({ since, gives, fresh, contradiction }: DerivationStep): string[] {
  const mentioned = [...since, ...gives].flatMap((assertion) => {
    if (assertion.kind === 'formula') return assertion.points;
    if (assertion.kind === 'words') return [];
    const { from, to } = assertion;
    const isIdle =
      assertion.kind === 'gap' &&
      assertion.steps === 0 &&
      (from === FIRST_POINT || to === LAST_POINT);
    return isIdle ? [] : [from, to];
  });
  return [...mentioned, ...fresh, ...(contradiction?.points ?? [])];
}

/** Points share a column only if they have to. A gap that would contradict earlier ones is left out. */
function columnsOf(branch: readonly DerivationStep[]): string[][] {
  const names = [...new Set(branch.flatMap(pointsOf))];
  const distances = Distances.among<undefined>(names.length);
  const impose = ({ from, to, steps }: Gap): void => {
    const [start, end] = [names.indexOf(from), names.indexOf(to)];
    if (start < 0 || end < 0 || distances.between(start, end) >= steps) return;
    if (distances.between(end, start) + steps <= 0) distances.add(start, end, steps, undefined);
  };
  for (const name of names) {
    impose({ from: FIRST_POINT, to: name, steps: 0 });
    impose({ from: name, to: LAST_POINT, steps: 0 });
  }
  for (const { since, gives } of branch) {
    const assertions = [...since, ...gives];
    for (const assertion of assertions) {
      const [from, to] = assertion.kind === 'formula' ? assertion.points : [];
      if (to) impose({ from, to, steps: 0 });
    }
    gapsIn(assertions).forEach(impose);
  }
  for (const [index, to] of names.entries()) {
    for (const from of names.slice(0, index)) {
      impose({ from, to, steps: 1 });
      impose({ from: to, to: from, steps: 1 });
    }
  }
  const before = names.map(
    (_, to) => names.filter((_, from) => distances.between(from, to) > 0).length,
  );
  const ranks = [...new Set(before)].sort((one, other) => one - other);
  return ranks.map((rank) => names.filter((_, index) => before[index] === rank));
}
