import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}'];

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'bench/**'].map((folder) => `${folder}/*.{ts,tsx}`),
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/app/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    // Engines run in pages, in workers and in Node, so they may lean on none of them.
    files: ['src/**/*.ts'],
    ignores: ['src/app/**', 'src/cli/**', ...tests],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self', 'process', 'Buffer'] },
  },
);
