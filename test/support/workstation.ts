import { onTestFinished } from 'vitest';
import type { Host } from '../../src-main/platform/host.ts';
import { openServices } from '../../src-main/app/services.ts';
import { Workstation } from '../../src-main/app/workstation.ts';
import { tempDir } from './temp-dir.ts';

/** The real workstation, with real SQLite and DSP processes, until the end of the running test. */
export function testWorkstation(dataDir = tempDir(), host?: Host) {
  const services = openServices(dataDir, host);
  onTestFinished(() => services.close());
  return new Workstation(services);
}
