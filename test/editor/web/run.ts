// Runs the suites in VS Code's web worker host, where test-cli's runner cannot.

import 'mocha/mocha.js';
import assert from './assert.js';

/** Set by the build. */
declare const SHARES_MEMORY: boolean;

export async function run() {
  assert.equal(typeof process, 'undefined');
  assert.equal(typeof SharedArrayBuffer !== 'undefined', SHARES_MEMORY);
  // Shared memory changes only how a running check is steered.
  const grep = SHARES_MEMORY ? 'a long check' : undefined;
  mocha.setup({ ui: 'bdd', reporter: 'spec', color: false, bail: true, timeout: 120_000, grep });
  await import('../checks.test.js');
  await import('../features.test.js');
  await import('../workspace.test.js');
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  assert.equal(failures, 0);
}
