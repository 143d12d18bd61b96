import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Forbids the files of one layer to import the layers above it, or the given packages. */
function layer(folder, above, packages = []) {
  const message = 'See the layers in docs/architecture.md.';
  const patterns = [{ regex: `^\\.(?!.*/witnesses/).*/(${above.join('|')})/`, message }];
  if (packages.length > 0) patterns.push({ group: packages, message });
  return {
    files: [`server/src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
    },
  };
}

/** Only these know that they run under Node. The rest of the server must run in a browser too. */
const NODE_FILES = ['api.ts', 'cli/**', 'lsp/main.ts', 'checking/hosts/node*.ts'];

function withoutNode() {
  const message = 'Ask the Host (checking/host.ts): this code runs in browsers too.';
  const names = Object.keys(globals.node).filter((name) => !(name in globals.worker));
  const patterns = [{ regex: '^node:|^[^.].*/node(\\.js)?$|/hosts/node', message }];
  const paths = builtinModules.map((name) => ({ name, message }));
  return {
    files: ['server/src/**/*.ts'],
    ignores: NODE_FILES.map((file) => `server/src/${file}`),
    rules: {
      // A second rule for imports, since a later setting of the layers' rule would replace this one.
      '@typescript-eslint/no-restricted-imports': ['error', { paths, patterns }],
      'no-restricted-globals': ['error', ...names.map((name) => ({ name, message }))],
      'no-restricted-syntax': [
        'error',
        { selector: 'TSQualifiedName[left.name="NodeJS"]', message },
        { selector: 'ImportExpression[source.value=/^node:/]', message },
      ],
    },
  };
}

const fronts = ['client', 'lsp', 'cli'];
const aboveCore = [...fronts, 'checking', 'picture', 'language'];
const platforms = ['langium', 'langium/*', 'vscode', 'vscode-*', 'node:*'];
const solvers = [...platforms, 'cadical-wasm'];

const ENGINES = 'core/satisfiability/engines';
const engines = readdirSync(new URL(`server/src/${ENGINES}`, import.meta.url)).filter(
  (name) => !name.endsWith('.ts'),
);

/** What two engines share belongs in the kit. */
function apartFromOthers(engine) {
  const others = engines.filter((other) => other !== engine);
  return layer(`${ENGINES}/${engine}`, [...aboveCore, ...others, 'portfolio', 'systems'], solvers);
}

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
  {
    // A `default` would quietly take in an operator or a kind of witness that is added later.
    files: ['server/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/switch-exhaustiveness-check': 'error' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  withoutNode(),
  layer('checking', fronts, ['vscode']),
  layer('picture', [...fronts, 'checking'], ['vscode']),
  layer('language', [...fronts, 'checking', 'picture'], ['vscode']),
  layer('core', aboveCore, solvers),
  layer('core/kit', [...aboveCore, 'satisfiability', 'systems', 'records'], solvers),
  layer('core/kit/sat', [...aboveCore, 'satisfiability', 'systems', 'records'], platforms),
  engines.map(apartFromOthers),
  // An evaluator that shared code with an engine would confirm that engine's mistakes.
  layer(
    'core/evidence',
    [...aboveCore, 'satisfiability', 'systems', 'sat', 'bdd', 'transition', 'graph'],
    solvers,
  ),
);
