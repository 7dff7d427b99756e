import type { Block } from './block.ts';
import { isScheduled } from './episodes.ts';
import { addMains } from './interference.ts';
import type { LeadFault } from './scenarios.ts';

const LOOSE_ELECTRODE_HUM_MICROVOLTS = 2000;
const FAULT_LEVELS = { rail: Infinity, flat: 0, missing: NaN, hum: 0 };

/** Replaces a lead's signal while its fault lasts. */
export function applyFault(lead: Float32Array, block: Block, fault: LeadFault, mainsHz: number): void {
  const faulty = new Float32Array(block.length).fill(FAULT_LEVELS[fault.kind]);
  if (fault.kind === 'hum') addMains(faulty, block, mainsHz, LOOSE_ELECTRODE_HUM_MICROVOLTS, 0);
  for (let i = 0; i < lead.length; i++) {
    if (isScheduled(fault, (block.firstSample + i) / block.rateHz)) lead[i] = faulty[i];
  }
}
