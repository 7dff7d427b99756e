import { defineConfig } from 'vite';

/** Dependencies are bundled into the browser's entry, so that a page can import it as it is. */
export default defineConfig({
  publicDir: false,
  build: {
    target: ['node20', 'chrome130'],
    outDir: 'out/library',
    minify: false,
    license: { fileName: 'LICENSES.md' },
    lib: { entry: { node: 'src-main/library/index.ts', browser: 'src-dsp/index.ts' }, formats: ['es'] },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      external: [/^node:/, 'yauzl'],
    },
  },
});
