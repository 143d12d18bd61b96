// How the states of a system with variables are written.

import type { Variable, VariableSystem } from './description.js';

export function valueName(variable: Variable, value: number): string {
  return variable.valueNames?.[value] ?? String(value);
}

/** As in "phase(1)=idle, turn=2". */
export function valuationName(system: VariableSystem, values: ArrayLike<number>): string {
  return system.variables
    .flatMap((variable, index) =>
      variable.ghost ? [] : `${variable.name}=${valueName(variable, values[index])}`,
    )
    .join(', ');
}
