import type { Heart } from '../../../src-dsp/model/detection.ts';
import { FILTER_DESIGNS, type FilterSpec } from '../../../src-dsp/model/filter.ts';
import { METHOD_RATE_HZ } from '../../../src-dsp/model/limits.ts';
import { toast } from '../../ui/toasts.svelte.ts';
import { choices } from '../common/choices.svelte.ts';

const METHOD = 'designed';

/** Makes a design one heart's filter in the method `designed`, and ticks that method. */
export function useInMethod({ design, tapCount, edgesHz, rateHz }: FilterSpec, heart: Heart): void {
  // The same length in time gives the same response at another rate.
  const taps = Math.round((tapCount * METHOD_RATE_HZ) / rateHz);
  choices.parameters[METHOD] = {
    ...choices.parameters[METHOD],
    [`${heart}Design`]: design,
    [`${heart}Taps`]: taps,
    [`${heart}EdgesHz`]: edgesHz.join(),
  };
  choices.methods = [...new Set([...choices.methods, METHOD])];
  choices.tool = 'methods';
  const rescaled = taps === tapCount ? '' : `, with ${taps} taps at the methods’ ${METHOD_RATE_HZ} Hz`;
  toast(`${FILTER_DESIGNS[design]} is now the ${heart} filter of the method “${METHOD}”${rescaled}.`);
}
