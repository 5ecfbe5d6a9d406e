import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ol: 'readonly', GeoTIFF: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-len': ['error', 130],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': ['error', { property: 'innerHTML', message: 'Text from a server is never markup.' }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.node } },
];
