import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const CORE = ['gf', 'isa', 'assembler', 'analysis', 'machine'];

/** Imports run one way: each folder lists the folders that it may use. */
const MAY_IMPORT = {
  'core/gf': [],
  'core/isa': ['gf'],
  'core/assembler': ['gf', 'isa'],
  'core/analysis': ['gf', 'isa', 'assembler'],
  'core/machine': ['gf', 'isa', 'assembler'],
  host: CORE,
  server: [...CORE, 'host'],
  debugger: [...CORE, 'host'],
  cli: [...CORE, 'host', 'server', 'debugger'],
  client: [],
};

const baseName = (folder) => folder.split('/').at(-1);

function layerRule([folder, allowed]) {
  const forbidden = Object.keys(MAY_IMPORT)
    .map(baseName)
    .filter((name) => name !== baseName(folder) && !allowed.includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(core/)?(${forbidden.join('|')})/`,
      message: 'Imports run one way; see docs/architecture.md.',
      // The client shares the shapes of the messages that it exchanges, and no code.
      allowTypeImports: folder === 'client',
    },
  ];
  if (folder !== 'client') {
    patterns.push({ regex: '^vscode$', message: 'Only client/ imports vscode.' });
  }
  if (folder.startsWith('core/')) {
    patterns.push({
      regex: `^(node:|@?vscode|(${builtinModules.join('|')})$)`,
      message: 'The core is handed its files and streams.',
    });
  }
  return {
    files: [`${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache', 'playground'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['{core,host,server,debugger,client,cli,syntaxes}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  Object.entries(MAY_IMPORT).map(layerRule),
);
