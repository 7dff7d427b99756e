import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noFolderCycles } from './eslint.folder-cycles.js';

const electron = { regex: '^electron($|/)', message: 'Only hosts/electron imports electron.' };
const node = { regex: '^node:', message: 'This code must run without Node.' };
const layers = (...names) => ({
  regex: `^(\\.\\./)+(src-main/)?(${names.join('|')})/`,
  message: 'Imports point one way: see docs/architecture.md.',
});
/** Imports run down this list. */
const LAYERS = [
  'src-renderer',
  'hosts',
  'library',
  'app',
  'ward',
  'lab',
  'archive',
  'platform',
  'acquisition',
  'formats',
  'storage',
];
const above = (layer) => layers(...LAYERS.slice(0, LAYERS.indexOf(layer)));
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
    plugins: { pinard: { rules: { 'no-folder-cycles': noFolderCycles } } },
    rules: {
      'pinard/no-folder-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400, skipBlankLines: true }],
    },
  },
  // The API's type is inferred from its routes, so that it is declared once.
  { files: ['src-main/**/*routes.ts'], rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },

  forbid(['src-dsp/**'], electron, node, layers('src-main', 'src-renderer')),
  forbid(['src-main/formats/**'], electron, above('formats'), layers('storage')),
  forbid(['src-main/library/**'], electron, layers(...LAYERS.filter((layer) => layer !== 'formats'))),
  forbid(['src-main/storage/**'], electron, above('storage')),
  forbid(['src-main/acquisition/**'], electron, above('acquisition'), layers('storage')),
  ...['app', 'ward', 'lab', 'archive', 'platform'].map((layer) =>
    forbid([`src-main/${layer}/**`], electron, above(layer)),
  ),
  forbid(['src-main/hosts/**'], electron, layers('src-renderer', 'storage', 'formats', 'acquisition')),
  forbid(['src-main/hosts/electron/**'], layers('src-renderer', 'storage', 'formats', 'acquisition')),
  forbid(['src-renderer/**'], electron, node, {
    regex: '/src-main/|/src-dsp/(?!(model|devices|strip|wording)/)',
    allowTypeImports: true,
    message: "The screen imports only types, and src-dsp's model, devices, strip and wording.",
  }),
);
