// The style sheet of the pictures. In the editor the colours are those of its theme; a saved
// picture falls back on light or dark ones, as its viewer prefers.

const LANE_COLORS = [
  ['blue', '#1a73c7', '#4daafc'],
  ['green', '#388a34', '#89d185'],
  ['orange', '#c76b00', '#f0a050'],
  ['purple', '#7b3fb0', '#b180d7'],
  ['red', '#cd3131', '#f14c4c'],
  ['yellow', '#a07f00', '#cca700'],
] as const;

export const LANE_CLASSES = LANE_COLORS.map((_, index) => `lane${index}`);

function palette(dark: boolean): string {
  const pick = (light: string, night: string): string => (dark ? night : light);
  // Some themes give the orange of their charts an alpha, as they take it from a highlight.
  const themed = (name: string): string =>
    name === 'orange' ? 'symbolIcon-classForeground' : `charts-${name}`;
  const lanes = LANE_COLORS.map(
    ([name, light, night], index) =>
      `  --lane${index}: var(--vscode-${themed(name)}, ${pick(light, night)});`,
  );
  return `.itl-picture {
  --ink: var(--vscode-editor-foreground, ${pick('#24292f', '#d4d4d4')});
  --paper: var(--vscode-editor-background, ${pick('#ffffff', '#1f1f1f')});
  --faint: var(--vscode-descriptionForeground, ${pick('#656d76', '#9d9d9d')});
  --accent: var(--vscode-textLink-foreground, ${pick('#005fb8', '#4daafc')});
  --fault: var(--vscode-editorError-foreground, ${pick('#cd3131', '#f14c4c')});
${lanes.join('\n')}
}`;
}

export const PICTURE_STYLE = `${palette(false)}
@media (prefers-color-scheme: dark) { ${palette(true)} }
.itl-picture { font: 12px Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
.itl-picture .paper { fill: var(--paper); }
.itl-picture text { fill: var(--ink); white-space: pre; }
.itl-picture text.faint { fill: var(--faint); }
.itl-picture text.centered { text-anchor: middle; }
.itl-picture text.heading { font-weight: bold; }
.itl-picture .grid { stroke: var(--faint); stroke-opacity: 0.25; }
.itl-picture .axis, .itl-picture .edge { stroke: var(--faint); stroke-width: 1.3; fill: none; }
.itl-picture .arrowhead, .itl-picture .tick { fill: var(--faint); }
.itl-picture .repeat { stroke-dasharray: 5 3; }
.itl-picture .span { stroke-dasharray: 1 3; }
.itl-picture .region { fill: var(--faint); fill-opacity: 0.12; }
.itl-picture .region.dense { fill: var(--accent); }
.itl-picture .node { fill: var(--paper); stroke: var(--faint); stroke-width: 1.3; }
.itl-picture .edge.current, .itl-picture .node.current { stroke: var(--accent); stroke-width: 2.2; }
.itl-picture .arrowhead.current, .itl-picture text.current { fill: var(--accent); }
.itl-picture .here { fill: var(--ink); }
.itl-picture .focus, .itl-picture text.focus { fill: var(--fault); }
.itl-picture .edge.at-fault { stroke: var(--fault); stroke-width: 2; }
.itl-picture .reach { fill: none; stroke: transparent; stroke-width: 12; }
${LANE_CLASSES.map((name) => `.itl-picture .${name} { fill: var(--${name}); }`).join('\n')}
`;
