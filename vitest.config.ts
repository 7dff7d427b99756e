import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { skippedReporter } from './test/support/skipped-reporter.ts';

/** Run by `npm run test:long`, and left out of `npm test`. */
const LONG = [
  // Accuracy on whole data sets.
  'test/**/{real-records,*.long}.test.ts',
  // The engine on many mixtures.
  'test/src-dsp/engine/{hearts,rivals}.test.ts',
  // Recordings by the real clock.
  'test/src-main/acquisition/{device-link,series50}.test.ts',
  'test/src-main/hosts/cli/{record,twins}.test.ts',
  'test/src-main/ward/ward.test.ts',
  'test/src-main/ward/bed/{alarms,bed,monitor-bed,recorder,twins}.test.ts',
  // Password hashes and key derivation, which are slow by design.
  'test/src-main/app/access.test.ts',
  'test/src-main/archive/accounts/accounts.test.ts',
  'test/src-main/archive/backup/{daily-backup,encryption}.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: LONG } },
      { extends: true, test: { name: 'long', include: LONG } },
    ],
    // The default leaves one core idle.
    maxWorkers: '100%',
    // Tests start the command and DSP processes from source. The cache halves the time that each takes to start.
    env: { NODE_COMPILE_CACHE: path.join(import.meta.dirname, 'node_modules/.cache/test-processes') },
    reporters: ['default', skippedReporter],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
