import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';

const eslint = new ESLint();

async function isRefused(filePath: string, source: string, keyword = '') {
  const [{ messages }] = await eslint.lintText(`export ${keyword} { x } from '${source}';\n`, { filePath });
  return messages.some(({ ruleId }) => ruleId?.endsWith('no-restricted-imports'));
}

describe('the linter', () => {
  it.each([
    ['src-dsp/engine/x.ts', 'node:fs'],
    ['src-dsp/engine/x.ts', '../../src-main/storage/database.ts'],
    ['src-main/storage/x.ts', '../platform/platform.ts'],
    ['src-main/formats/edf/x.ts', '../../storage/database.ts'],
    ['src-main/acquisition/x.ts', '../storage/database.ts'],
    ['src-main/archive/x.ts', 'electron'],
    ['src-main/archive/x.ts', '../hosts/cli/output.ts'],
    ['src-main/platform/dsp/x.ts', '../../archive/sessions/jobs.ts'],
    ['src-main/archive/reading/x.ts', '../../ward/bed/live.ts'],
    ['src-main/ward/x.ts', '../app/services.ts'],
    ['src-main/hosts/cli/x.ts', 'electron'],
    ['src-main/hosts/electron/x.ts', '../../storage/database.ts'],
    ['src-renderer/review/x.ts', '../../src-main/app/services.ts'],
    ['src-renderer/review/x.ts', '../../src-dsp/engine/engine.ts'],
    ['src-renderer/review/x.ts', 'electron'],
  ])('refuses %s importing %s', async (file, source) => {
    expect(await isRefused(file, source)).toBe(true);
  });

  it('refuses a dynamic import against the direction too', async () => {
    const code = "await import('../../storage/database.ts');\n";
    const [{ messages }] = await eslint.lintText(code, { filePath: 'src-main/hosts/cli/x.ts' });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(['no-restricted-syntax']);
  });

  it.each([
    ['src-main/archive/sessions/x.ts', '../reading/session-reading.ts'],
    ['src-main/formats/common/x.ts', '../open-recording.ts'],
    ['src-dsp/model/x.ts', '../analysis/detector.ts'],
    ['src-renderer/ui/x.ts', '../monitor/start.ts'],
  ])('refuses the circle that %s would close by importing %s', async (filePath, source) => {
    const [{ messages }] = await eslint.lintText(`export type { x } from '${source}';\n`, { filePath });
    expect(messages.map(({ ruleId }) => ruleId)).toContain('pinard/no-folder-cycles');
  });

  it('allows the directions that the architecture has', async () => {
    expect(await isRefused('src-main/hosts/electron/x.ts', 'electron')).toBe(false);
    expect(await isRefused('src-main/archive/x.ts', '../storage/database.ts')).toBe(false);
    expect(await isRefused('src-renderer/review/x.ts', '../../src-main/platform/events.ts', 'type')).toBe(false);
  });
});
