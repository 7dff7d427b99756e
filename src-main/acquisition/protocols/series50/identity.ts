// The I block: a monitor's model, its protocol's revision, its software's, and its serial number.
import { printable } from './notes.ts';

const FIELDS = { model: [1, 7], serial: [17, 27] } as const;
const SIMULATED_SERIAL = 'SIMULATED';

export function identityBlock(isSimulated: boolean): Buffer {
  return Buffer.from(`IPINARDA20A.01.00${(isSimulated ? SIMULATED_SERIAL : '').padEnd(10)}`);
}

export function identityOf(block: Buffer): { model: string; serial: string; isSimulated: boolean } {
  const [model, serial] = [FIELDS.model, FIELDS.serial].map(([start, end]) => printable(block.subarray(start, end)));
  return { model, serial, isSimulated: serial === SIMULATED_SERIAL };
}
