// The cycles of a circuit, as strongly connected components (Tarjan's, without recursion).

import type { Circuit, Signal } from './circuit.js';

/** For each node below the root, a positive number that names its component, or 0 off cycles. */
export function cyclesOf(circuit: Circuit, root: Signal): Int32Array {
  const cycles = new Int32Array(circuit.size);
  const [order, lowest, visited] = [0, 1, 2].map(() => new Int32Array(circuit.size));
  const path = [Math.abs(root)];
  const open: number[] = [];
  for (let count = 0; path.length > 0;) {
    const node = path[path.length - 1];
    if (order[node] === 0) {
      order[node] = lowest[node] = ++count;
      open.push(node);
    }
    const { operands } = circuit.node(node);
    if (visited[node] < operands.length) {
      const operand = Math.abs(operands[visited[node]]);
      if (order[operand] === 0) path.push(operand);
      else {
        lowest[node] = Math.min(lowest[node], lowest[operand]);
        visited[node]++;
      }
      continue;
    }
    path.pop();
    if (lowest[node] < order[node]) continue;
    const members = open.splice(open.lastIndexOf(node));
    const isCycle = members.length > 1 || operands.includes(node);
    for (const member of members) {
      lowest[member] = circuit.size;
      if (isCycle) cycles[member] = node;
    }
  }
  return cycles;
}
