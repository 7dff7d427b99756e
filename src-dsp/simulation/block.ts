/** A run of samples that is made at once. */
export interface Block {
  rateHz: number;
  firstSample: number;
  length: number;
}

/** Beyond this, the tallest wave is under one count. */
const REACH_SIGMAS = 5;

/** Visits each sample of a block that a Gaussian of height 1 reaches. */
export function forGaussian(
  { rateHz, firstSample, length }: Block,
  centreSeconds: number,
  sigmaSeconds: number,
  visit: (index: number, height: number) => void,
): void {
  const centre = centreSeconds * rateHz - firstSample;
  const sigma = sigmaSeconds * rateHz;
  const end = Math.min(length, centre + REACH_SIGMAS * sigma);
  for (let i = Math.max(0, Math.ceil(centre - REACH_SIGMAS * sigma)); i < end; i++) {
    const distance = (i - centre) / sigma;
    visit(i, Math.exp(-0.5 * distance * distance));
  }
}

/** Often enough for anything under 1 Hz. */
const SLOW_RATE_HZ = 25;

/** Adds a function that changes slowly, computing it now and then and joining the values with lines. */
export function addSlow(out: Float32Array, block: Block, valueAt: (seconds: number) => number): void {
  const { rateHz, firstSample, length } = block;
  const stride = Math.ceil(rateHz / SLOW_RATE_HZ);
  let from = valueAt(firstSample / rateHz);
  for (let start = 0; start < length; start += stride) {
    const end = Math.min(length, start + stride);
    const to = valueAt((firstSample + end) / rateHz);
    const slope = (to - from) / (end - start);
    for (let i = start; i < end; i++) out[i] += from + slope * (i - start);
    from = to;
  }
}
