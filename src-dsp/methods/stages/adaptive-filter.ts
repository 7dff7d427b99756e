// Adaptive noise cancellers. Each learns the path from a reference to the primary, and gives what is left.

/** Moves the weights, given the reference's last samples (newest first) and the error that the weights made. */
export type Update = (weights: Float64Array, recent: Float64Array, error: number) => void;

function dot(a: Float64Array, b: Float64Array, offset = 0): number {
  let sum = 0;
  for (let k = 0; k < b.length; k++) sum += a[offset + k] * b[k];
  return sum;
}

function nudge(weights: Float64Array, direction: Float64Array, gain: number): void {
  for (let k = 0; k < weights.length; k++) weights[k] += gain * direction[k];
}

/** Widrow's rule, w ← w + 2µ e x. */
export function lmsUpdate(step: number): Update {
  return (weights, recent, error) => nudge(weights, recent, 2 * step * error);
}

/** `floor` is a power that keeps the step small between the mother's beats, when the reference is all but silent. */
export function nlmsUpdate(step: number, floor: number): Update {
  return (weights, recent, error) =>
    nudge(weights, recent, (step * error) / (floor * recent.length + dot(recent, recent)));
}

export function rlsUpdate(tapCount: number, forgetting: number): Update {
  const inverse = new Float64Array(tapCount * tapCount).map((_, i) => Number(i % (tapCount + 1) === 0));
  const gain = new Float64Array(tapCount);
  return (weights, recent, error) => {
    let trace = 0;
    for (let k = 0; k < tapCount; k++) {
      gain[k] = dot(inverse, recent, k * tapCount);
      trace += inverse[k * (tapCount + 1)];
    }
    // A band-limited reference leaves directions unexcited, in which forgetting would grow the inverse without bound.
    const kept = trace > tapCount ? 1 : forgetting;
    const scale = 1 / (kept + dot(gain, recent));
    const growth = 1 / kept;
    nudge(weights, gain, scale * error);
    for (let row = 0, i = 0; row < tapCount; row++) {
      for (let k = 0; k < tapCount; k++, i++) inverse[i] = (inverse[i] - gain[row] * gain[k] * scale) * growth;
    }
  };
}

/** The weights go on from where they are, and are left as they end. They may see `lookAhead` samples into the future. */
export function cancel(
  primary: Float32Array,
  reference: Float32Array,
  weights: Float64Array,
  update: Update,
  lookAhead = 0,
): Float32Array {
  const errors = new Float32Array(primary.length);
  const recent = new Float64Array(weights.length);
  for (let i = 0; i < primary.length; i++) {
    for (let k = recent.length - 1; k > 0; k--) recent[k] = recent[k - 1];
    recent[0] = reference[Math.min(reference.length - 1, i + lookAhead)];
    errors[i] = primary[i] - dot(weights, recent);
    update(weights, recent, errors[i]);
  }
  return errors;
}
