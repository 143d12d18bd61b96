// The editor tests. `npm run test:editor` fills the folders named here.

import { defineConfig } from '@vscode/test-cli';

export default defineConfig({
  files: '.vscode-test/stage/suites/*.test.cjs',
  extensionDevelopmentPath: '.vscode-test/stage/extension',
  workspaceFolder: '.vscode-test/stage/workspace',
  launchArgs: ['--disable-extensions', '--disable-workspace-trust'],
  // No test measures time; the limit only ends one that hangs.
  mocha: { ui: 'bdd', bail: true, timeout: 120_000 },
});
