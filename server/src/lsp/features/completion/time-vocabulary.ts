// The words of time, of declarations and of amounts, each with a line on what it means.

export const TIME_MEANINGS: Readonly<Record<string, string>> = {
  activity: 'a letter for something that takes time',
  event: 'a letter for something that happens at a point',
  signal: 'a letter that has a value at each point',
  resource: 'something that activities hold while they run',
  once: 'it occurs on exactly one interval',
  lasting: 'the length of each occurrence, or a range of lengths',
  uses: 'the resources that each occurrence holds',
  capacity: 'how much of it may be in use at a time',
  step: 'how long one step lasts',
  exists: 'for some new values of a letter',
  forall: 'for all new values of a letter',
  start: 'where the current interval starts',
  end: 'where the current interval ends',
  "start'": 'where the interval that is looked for starts',
  "end'": 'where the interval that is looked for ends',
  delta: "the length of the interval that is looked for, less the current one's",
  ms: 'milliseconds',
  s: 'seconds',
  h: 'hours',
  d: 'days of 24 hours',
  wk: 'weeks',
};

export const TIME_OPERATORS: readonly (readonly [
  string,
  { parameters: string[]; meaning: string },
])[] = [
  [
    'dur',
    { parameters: ['S'], meaning: 'For how many steps of the interval the condition S holds.' },
  ],
  ['count', { parameters: ['f'], meaning: 'On how many intervals within this one f holds.' }],
  [
    'running',
    {
      parameters: ['a'],
      meaning: 'Some a has started and not yet ended, at the start of the interval.',
    },
  ],
  ['now', { parameters: ['S'], meaning: 'The condition S holds at the start of the interval.' }],
  [
    'proj',
    {
      parameters: ['f', 'g'],
      meaning: 'A chop of pieces with f, and g holds on the word of their ends.',
    },
  ],
];

export const TIME_SNIPPETS = {
  'import "std"': 'import "std"',
  'default step …': 'default step ${1:1} ${2:s}',
  'activity …': 'activity ${1:name} lasting ${2:2} .. ${3:5}',
  'signal with values …': 'signal ${1:mode}: { ${2:idle}, ${3:busy} }',
  'resource …': 'resource ${1:crew} capacity ${2:2}',
};
