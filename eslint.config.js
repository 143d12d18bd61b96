import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Forbids the files of one layer to import the layers above it, or the given packages. */
function layer(folder, above, packages = []) {
  const message = 'See the layers in docs/architecture.md.';
  const patterns = [{ regex: `^\\..*/(${above.join('|')})/`, message }];
  if (packages.length > 0) patterns.push({ group: packages, message });
  return {
    files: [`server/src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
    },
  };
}

const fronts = ['client', 'lsp', 'cli'];
const aboveCore = [...fronts, 'checking', 'picture', 'language'];
const platforms = ['langium', 'langium/*', 'vscode', 'vscode-*', 'node:*'];

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', 'server/src/language/generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{server,client}/src/**/*.ts', '{bench,scripts}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layer('checking', fronts, ['vscode']),
  layer('picture', [...fronts, 'checking'], ['vscode']),
  layer('language', [...fronts, 'checking', 'picture'], ['vscode']),
  layer('core', aboveCore, [...platforms, 'cadical-wasm']),
  layer('core/kit/sat', aboveCore, platforms),
  // An evaluator that shared code with an engine would confirm that engine's mistakes.
  layer('core/evidence', [...aboveCore, 'engines', 'sat'], [...platforms, 'cadical-wasm']),
);
