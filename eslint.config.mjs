import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import figmaRules from '@figma/eslint-plugin-figma-plugins';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', '**/*.fixture.ts', 'tests/**'];

/** Source in `target` may import from itself and from the folders listed, and from no other. */
const mayImport = (target, ...folders) => ({
  target,
  from: '.',
  except: [target, ...folders, 'node_modules', 'package.json'].map((path) => `./${path}`),
  message: 'Imports point toward core/.',
});

/** Each folder may import from those before it in its list, and from the files that lie beside the folders. */
const ORDERS = {
  core: 'geometry artwork cage mean-value lbc methods holds warp fit rigs state recipe weight-map protocol',
  ui: 'controls scene worker preview session editing workflows workspace tools stage panel app',
};

function inOrder([root, order]) {
  const folders = order.split(' ');
  const unlisted = readdirSync(new URL(root, import.meta.url), { withFileTypes: true }).find(
    (entry) => entry.isDirectory() && !folders.includes(entry.name),
  );
  if (unlisted) throw new Error(`Give ${root}/${unlisted.name} its place in ORDERS, in eslint.config.mjs.`);
  return folders.slice(0, -1).map((folder, i) => ({
    target: `./${root}/${folder}`,
    from: folders.slice(i + 1).map((later) => `./${root}/${later}`),
    message: `The folders of ${root}/ import in this order: ${folders.join(', ')}.`,
  }));
}

export default defineConfig(
  { ignores: ['dist', 'out', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx', '.mjs'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      eqeqeq: 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: [
            mayImport('core'),
            mayImport('plugin', 'core'),
            mayImport('ui', 'core'),
            mayImport('library', 'core'),
            mayImport('simulator', 'core', 'library', 'plugin', 'ui'),
            ...Object.entries(ORDERS).flatMap(inOrder),
          ],
        },
      ],
    },
  },
  {
    files: ['plugin/**/*.ts'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@figma/figma-plugins': figmaRules },
    rules: {
      ...figmaRules.configs.recommended.rules,
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
