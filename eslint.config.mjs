import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The solver's folders, from the bottom up. Each may import its own layer and those below. */
const LAYERS = [
  ['deck'],
  ['linalg', 'geometry', 'materials'],
  ['mesh', 'formats', 'fem'],
  ['analyses', 'post'],
  ['study'],
  ['node'],
];

const NODE = { regex: '^node:', message: 'Only solver/node and src-main may touch Node.' };
const ELECTRON = { regex: '^electron$', message: 'Only src-main/electron may import Electron.' };
const WINDOW = { regex: '^(vue|pinia)$|/src-renderer/', message: 'Only the window may import this.' };
const MAIN = { regex: '/src-main/', message: 'The solver knows nothing of its hosts.' };

const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const layering = LAYERS.flatMap((folders, level) => {
  const above = LAYERS.slice(level + 1).flat();
  const upwards = {
    regex: `^(\\.\\./)+(${above.join('|')})(/|$)`,
    message: 'Imports run one way: see docs/architecture.md.',
  };
  return folders.map((folder) =>
    forbid(`solver/${folder}/**`, ELECTRON, WINDOW, MAIN, ...(above.length > 0 ? [NODE, upwards] : [])),
  );
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['solver/**/*.ts', 'src-main/**/*.ts', 'src-renderer/**/*.ts'],
    ignores: ['solver/linalg/kernels/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // Stores and composables hand out closures, which have no `this` to lose.
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // The type checker knows which names exist, and an optional property may well be undefined.
    rules: { 'no-undef': 'off', 'vue/require-default-prop': 'off', 'vue/no-v-html': 'error' },
  },
  { rules: { eqeqeq: ['error', 'smart'], 'no-eval': 'error', 'no-new-func': 'error' } },
  layering,
  forbid('src-main/**', ELECTRON, WINDOW),
  forbid('src-main/electron/**', WINDOW),
  forbid('src-renderer/**', NODE, ELECTRON, {
    regex: '/solver/node/|/src-main/(?!bridge$)',
    message: 'The window reaches its host through the bridge alone.',
  }),
  prettier,
);
