// A tree or a partial order in text, as an outline.

import { counted } from '../../core/kit/wording.js';
import type { GraphEdge, GraphSketch } from '../sketch.js';
import type { TextStyle } from './style.js';

const MOST_LINES = 60;

export function graphText({ nodes, edges }: GraphSketch, { paint }: TextStyle): string[] {
  const children = nodes.map((): GraphEdge[] => []);
  for (const edge of edges) if (edge.kind !== 'span') children[edge.from].push(edge);
  const labelOf = (edge: GraphEdge): string =>
    (edge.label ? paint('letter', `  ${edge.label}`) : '') +
    (edge.current ? paint('current', '  (here)') : '');

  const lines: string[] = [];
  const drawn = new Set<number>();
  const drawBelow = (node: number, indent: string): void => {
    drawn.add(node);
    for (const [index, edge] of children[node].entries()) {
      if (lines.length > MOST_LINES) return;
      const isLast = index === children[node].length - 1;
      const { label } = nodes[edge.to];
      const name = edge.kind === 'repeat' ? paint('region', `↺ a copy of ${label}`) : label;
      lines.push(paint('axis', indent + (isLast ? '└─ ' : '├─ ')) + name + labelOf(edge));
      if (edge.kind === 'step' && !drawn.has(edge.to))
        drawBelow(edge.to, indent + (isLast ? '   ' : '│  '));
    }
  };
  const hasParent = new Set(edges.filter((edge) => edge.kind === 'step').map((edge) => edge.to));
  nodes.forEach((node, index) => {
    if (hasParent.has(index)) return;
    lines.push(node.label);
    drawBelow(index, '');
  });
  for (const edge of edges.filter(({ kind }) => kind === 'span')) {
    lines.push(
      paint('axis', `[${nodes[edge.from].label}, ${nodes[edge.to].label}]`) + labelOf(edge),
    );
  }
  if (lines.length <= MOST_LINES) return lines;
  return [
    ...lines.slice(0, MOST_LINES),
    paint('note', `… of ${counted(nodes.length, 'node')} in all`),
  ];
}
