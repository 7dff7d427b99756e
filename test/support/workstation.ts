import { onTestFinished } from 'vitest';
import type { Host } from '../../src-main/workstation/host.ts';
import { Services } from '../../src-main/workstation/services.ts';
import { Workstation } from '../../src-main/workstation/workstation.ts';
import { tempDir } from './temp-dir.ts';

/** The real workstation, with real SQLite and DSP processes, until the end of the running test. */
export function testWorkstation(dataDir = tempDir(), host?: Host) {
  const services = new Services(dataDir, host);
  onTestFinished(() => services.close());
  return new Workstation(services);
}
