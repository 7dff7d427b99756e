import type { Reporter } from 'vitest/node';

/** Names the skipped tests, which the default reporter only counts. */
export const skippedReporter: Reporter = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) =>
      [...module.children.allTests('skipped')].map((test) => `  ${module.relativeModuleId} > ${test.fullName}`),
    );
    if (skipped.length) console.log(`Skipped:\n${skipped.join('\n')}\n`);
  },
};
