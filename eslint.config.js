import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const layer = (name, extra = {}) => ({
  regex: `^(#|(\\.\\./)+)${name}/`,
  message: `This layer may not import from ${name}/ (see docs/architecture.md).`,
  ...extra,
});
const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This layer has no Node.' };
const electron = { regex: '^electron$', message: 'Only electron/shell imports Electron.' };
const sqlite = { regex: '^better-sqlite3$', message: 'Only db/ speaks SQL.' };
const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['dist', 'release', 'out', 'test-results', 'core/linalg/kernels/compiled.ts']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // AssemblyScript has no `import type`.
    files: ['**/assembly/*.ts'],
    rules: { '@typescript-eslint/consistent-type-imports': 'off' },
  },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },
  forbid(['core/**'], layer('db'), layer('electron'), layer('renderer'), node, electron, sqlite),
  {
    files: ['core/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'fetch'] },
  },
  forbid(['db/**'], layer('electron'), layer('renderer'), electron),
  forbid(['electron/**'], layer('renderer'), electron, sqlite),
  forbid(['electron/shell/**'], layer('renderer'), sqlite),
  forbid(['renderer/**'], layer('db'), layer('electron', { allowTypeImports: true }), node, electron, sqlite),
);
