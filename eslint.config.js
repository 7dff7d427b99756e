import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const electron = { regex: '^electron($|/)', message: 'Only hosts/electron imports electron.' };
const node = { regex: '^node:', message: 'This code must run without Node.' };
const layers = (...names) => ({
  regex: `^(\\.\\./)+(src-main/)?(${names.join('|')})/`,
  message: 'Imports point one way: see docs/architecture.md.',
});
const forbid = (files, ...patterns) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    // That rule does not see import().
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`,
        message,
      })),
    ],
  },
});

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['src-renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-*/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400, skipBlankLines: true }],
    },
  },
  // The API's type is inferred from its routes, so that it is declared once.
  { files: ['src-main/**/*routes.ts'], rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },

  forbid(['src-dsp/**'], electron, node, layers('src-main', 'src-renderer')),
  forbid(['src-main/formats/**'], electron, layers('src-renderer', 'hosts', 'workstation', 'storage', 'acquisition')),
  forbid(['src-main/storage/**'], electron, layers('src-renderer', 'hosts', 'workstation', 'formats', 'acquisition')),
  forbid(['src-main/acquisition/**'], electron, layers('src-renderer', 'hosts', 'workstation', 'storage')),
  forbid(['src-main/workstation/**'], electron, layers('src-renderer', 'hosts')),
  forbid(['src-main/hosts/**'], electron, layers('src-renderer', 'storage', 'formats', 'acquisition')),
  forbid(['src-main/hosts/electron/**'], layers('src-renderer', 'storage', 'formats', 'acquisition')),
  forbid(['src-renderer/**'], electron, node, {
    regex: '/src-main/|/src-dsp/(?!model/)',
    allowTypeImports: true,
    message: 'The screen imports only types, and the vocabulary in src-dsp/model.',
  }),
);
