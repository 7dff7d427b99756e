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
    ['src-main/storage/x.ts', '../workstation/services.ts'],
    ['src-main/formats/edf/x.ts', '../../storage/database.ts'],
    ['src-main/acquisition/x.ts', '../storage/database.ts'],
    ['src-main/workstation/x.ts', 'electron'],
    ['src-main/workstation/x.ts', '../hosts/cli/output.ts'],
    ['src-main/hosts/cli/x.ts', 'electron'],
    ['src-main/hosts/electron/x.ts', '../../storage/database.ts'],
    ['src-renderer/review/x.ts', '../../src-main/workstation/services.ts'],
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

  it('allows the directions that the architecture has', async () => {
    expect(await isRefused('src-main/hosts/electron/x.ts', 'electron')).toBe(false);
    expect(await isRefused('src-main/workstation/x.ts', '../storage/database.ts')).toBe(false);
    expect(await isRefused('src-renderer/review/x.ts', '../../src-main/workstation/events.ts', 'type')).toBe(false);
  });
});
