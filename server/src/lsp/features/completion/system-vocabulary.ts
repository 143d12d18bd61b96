// The words of systems and of their claims, each with a line on what it means.

export const SYSTEM_MEANINGS: Readonly<Record<string, string>> = {
  keeps: 'a condition holds in every reachable state',
  reaches: 'a condition holds in some reachable state',
  leads: 'on every fair run, one condition is followed by another',
  within: 'at most so many steps later',
  deadlock: 'no action is enabled',
  fair: 'no run passes over this action for ever while it stays enabled',
  'strongly fair': 'no run passes over this action for ever while it is enabled again and again',
  if: 'the value after then if the condition holds, else that after else',
  sum: 'the total over a range, in which a condition counts as 0 or 1',
  min: 'the least of two integers, or over a range',
  max: 'the greatest of two integers, or over a range',
  abs: 'an integer without its sign',
};

export const CONDITION_SNIPPETS = {
  'all …': 'all ${1:i} in ${2:1}..${3:N}: ',
  'any …': 'any ${1:i} in ${2:1}..${3:N}: ',
  'sum …': '(sum ${1:i} in ${2:1}..${3:N}: ${4:1})',
  'if …': 'if ${1:true} then ${2:1} else ${3:0}',
};
