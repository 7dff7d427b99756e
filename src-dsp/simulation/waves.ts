// The model of McSharry and Clifford pushes a point on a limit cycle with five Gaussian bumps. Its solution is a sum
// of five Gaussians a beat, which is used here directly, once for each axis of a dipole.
import { add, dot, scale, type Vector } from './vector.ts';

export interface Wave {
  /** From the R peak. */
  centreMs: number;
  sigmaMs: number;
  dipole: Vector;
  /** P and T move and widen with the square root of the interval; the QRS does not. */
  followsRate?: boolean;
}

export interface BeatShape {
  waves: readonly Wave[];
  /** The interval at which the waves are as stated. */
  intervalSeconds: number;
}

/** A wave is taken to begin and end this far from its centre, at 4 % of its height. */
const EDGE_SIGMAS = 2.5;

export const MATERNAL_BEAT: BeatShape = {
  intervalSeconds: 0.75,
  waves: [
    { centreMs: -160, sigmaMs: 20, dipole: [0.05, -0.08, 0.01], followsRate: true },
    { centreMs: -28, sigmaMs: 8.8, dipole: [-0.14, 0.1, 0.1] },
    { centreMs: 0, sigmaMs: 10, dipole: [0.5, -0.85, 0.15] },
    { centreMs: 28, sigmaMs: 8.8, dipole: [-0.08, 0.27, -0.25] },
    { centreMs: 240, sigmaMs: 42, dipole: [0.13, -0.16, 0.08], followsRate: true },
  ],
};

/** For a maternal heart; `ventricularBeat` narrows it for a fetal one. */
const VENTRICULAR_WAVES: readonly Wave[] = [
  { centreMs: 0, sigmaMs: 24, dipole: [-0.8, 1, 0.4] },
  { centreMs: 55, sigmaMs: 20, dipole: [0.4, -0.25, -0.3] },
  { centreMs: 270, sigmaMs: 55, dipole: [0.25, -0.35, -0.1], followsRate: true },
];

export function ventricularBeat({ intervalSeconds }: BeatShape): BeatShape {
  const pace = intervalSeconds / MATERNAL_BEAT.intervalSeconds;
  const waves = VENTRICULAR_WAVES.map((wave) => ({
    ...wave,
    centreMs: wave.centreMs * pace,
    sigmaMs: wave.sigmaMs * pace,
  }));
  return { intervalSeconds, waves };
}

const FETAL_AXIS: Vector = [0.45, -0.82, 0.35];
const FETAL_Q_DEPTH = 0.18;
const FETAL_S_DEPTH = 0.35;

export function fetalBeat(qrsMs = 50, tOverQrs = 0.1): BeatShape {
  const along = (size: number, aside: Vector = [0, 0, 0]): Vector => add(scale(FETAL_AXIS, size), aside);
  const sigmaMs = 0.088 * qrsMs;
  const centreMs = qrsMs / 2 - EDGE_SIGMAS * sigmaMs;
  return {
    intervalSeconds: 0.44,
    waves: [
      { centreMs: -100, sigmaMs: 10, dipole: along(0.1), followsRate: true },
      { centreMs: -centreMs, sigmaMs, dipole: along(-FETAL_Q_DEPTH, [-0.04, 0, 0.05]) },
      { centreMs: 0, sigmaMs: 0.1 * qrsMs, dipole: along(1) },
      { centreMs, sigmaMs, dipole: along(-FETAL_S_DEPTH, [0.07, 0, -0.09]) },
      { centreMs: 160, sigmaMs: 24, dipole: along(tOverQrs * (1 + FETAL_S_DEPTH)), followsRate: true },
    ],
  };
}

/** How much P and T are stretched at an interval. Bounded, since a pause does not lengthen them for ever. */
export function stretchAt(shape: BeatShape, intervalSeconds: number): number {
  return Math.sqrt(Math.min(2, intervalSeconds / shape.intervalSeconds));
}

export interface Intervals {
  qrsMs: number;
  prMs: number;
  qtMs: number;
}

export function intervalsOf(shape: BeatShape, intervalSeconds: number): Intervals {
  const [p, q, , s, t] = shape.waves;
  const edge = (wave: Wave, side: 1 | -1): number =>
    (wave.centreMs + side * EDGE_SIGMAS * wave.sigmaMs) * (wave.followsRate ? stretchAt(shape, intervalSeconds) : 1);
  return { qrsMs: edge(s, 1) - edge(q, -1), prMs: edge(q, -1) - edge(p, -1), qtMs: edge(t, 1) - edge(q, -1) };
}

/** What a lead sees: the QRS from peak to peak, and T over that, positive where T points as R does. */
export function heightsOf({ waves }: BeatShape, lead: Vector): { qrsMicrovolts: number; tOverQrs: number } {
  const [, q, r, s, t] = waves;
  const valueAt = (ms: number): number =>
    waves.reduce((sum, w) => sum + dot(w.dipole, lead) * Math.exp(-0.5 * ((ms - w.centreMs) / w.sigmaMs) ** 2), 0);
  const qrs = [0];
  for (let ms = 2 * q.centreMs; ms <= 2 * s.centreMs; ms += 0.5) qrs.push(valueAt(ms));
  const qrsMicrovolts = Math.max(...qrs) - Math.min(...qrs);
  const tMicrovolts = valueAt(t.centreMs) * Math.sign(dot(r.dipole, lead));
  return { qrsMicrovolts, tOverQrs: qrsMicrovolts && tMicrovolts / qrsMicrovolts };
}
