// What the suites use of node:assert, for the browser.

function ok(value: unknown, message = `${value} is not true`) {
  if (!value) throw new Error(message);
}

const shown = (value: unknown) => JSON.stringify(value);

export default {
  ok,
  fail: (message: string) => ok(false, message),
  equal: (a: unknown, b: unknown) => ok(a === b, `${shown(a)} is not ${shown(b)}`),
  notEqual: (a: unknown, b: unknown) => ok(a !== b, `both are ${shown(a)}`),
  deepEqual: (a: unknown, b: unknown) =>
    ok(shown(a) === shown(b), `${shown(a)} is not ${shown(b)}`),
  match: (text: string, pattern: RegExp) =>
    ok(pattern.test(text), `${shown(text)} is not ${pattern}`),
};
