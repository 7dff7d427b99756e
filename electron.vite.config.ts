import { readFileSync } from 'node:fs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin, Rolldown } from 'vite';
import { BUILT_FONTS_FOLDER, shippedFontFiles } from './src-main/archive/report/font-files.ts';

// The oldest Electron that the tests run on.
const NODE_TARGET = 'node20';
const CHROME_TARGET = 'chrome130';

/** Timing hints would greet every install on a slow machine. */
const checks = { bundlerTimings: false };

/** Development dependencies are bundled, which keeps the install small. Their licences go with them. */
const license = { fileName: 'LICENSES.md' };

/** What the window needs at once goes in two chunks, one shared with the viewer: each request delays the launch. */
function launchChunk(moduleId: string, graph: Rolldown.ChunkingContext): string | undefined {
  const importers = new Set([moduleId]);
  for (const id of importers) for (const importer of graph.getModuleInfo(id)?.importers ?? []) importers.add(importer);
  const startsPage = (folder: string): boolean => [...importers].some((id) => id.endsWith(`/${folder}/index.html`));
  if (!startsPage('src-renderer')) return undefined;
  return startsPage('viewer') ? 'common' : 'window';
}

const reportFonts: Plugin = {
  name: 'report-fonts',
  generateBundle() {
    for (const [name, file] of shippedFontFiles()) {
      this.emitFile({ type: 'asset', fileName: `${BUILT_FONTS_FOLDER}/${name}`, source: readFileSync(file) });
    }
  },
};

export default defineConfig({
  main: {
    plugins: [reportFonts],
    build: {
      license,
      target: NODE_TARGET,
      rolldownOptions: {
        checks,
        input: {
          electron: 'src-main/hosts/electron/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          start: 'src-main/hosts/start.ts',
          dsp: 'src-main/app/worker.ts',
        },
        // All in one folder: installation.ts finds the DSP entry and the pages from wherever it is bundled.
        output: {
          format: 'es',
          chunkFileNames: '[name]-[hash].js',
          codeSplitting: { groups: [{ name: 'model', test: /src-dsp[\\/](model|devices|wording)/ }] },
        },
      },
    },
  },
  preload: {
    build: {
      target: NODE_TARGET,
      rolldownOptions: {
        checks,
        input: 'src-main/hosts/electron/preload.ts',
        // A sandboxed preload script must be CommonJS.
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte()],
    build: {
      target: CHROME_TARGET,
      minify: true,
      license,
      cssCodeSplit: false,
      // ECharts is one large chunk, read from the disk and only by the screens that plot.
      chunkSizeWarningLimit: 1000,
      rolldownOptions: {
        checks,
        input: {
          index: 'src-renderer/index.html',
          viewer: 'src-renderer/viewer/index.html',
        },
        output: { codeSplitting: { groups: [{ name: launchChunk, includeDependenciesRecursively: false }] } },
      },
    },
  },
});
