// The C block: one second of a monitor's traces, four samples of each, the oldest first.
export const CTG_BLOCK = { status: 1, rates: 3, toco: 27, modes: 31, tocoMode: 33, fetalSpo2: 34, bytes: 35 } as const;
export const BLOCK_SAMPLES = 4;
export const RATE_WORD = { quarters: 0x07ff, movement: 0x0800, qualityShift: 13 } as const;
export const COUNTS_PER_BPM = 4;
export const MAX_RATE_COUNT = 1200;
export const COUNTS_PER_TOCO_UNIT = 2;
export const STATUS = { always: 0x8000, coincidence: 0x0100, twinOffset: 0x0002 } as const;
/** A rate's mode is one of these, plus 1 where its transducer is inoperative. */
export const RATE_MODE = { none: 0, ultrasound: 2, scalp: 4, maternalEcg: 6, maternalPulse: 8, unknown: 14 } as const;
export const TOCO_MODE = { none: 0, external: 8, intrauterine: 10, unknown: 14 } as const;
const GREEN = 2;

/** Four values of a trace, NaN where there is none. */
export interface BlockTrace {
  values: ArrayLike<number>;
  mode: number;
}

export interface BlockTraces {
  fhr?: BlockTrace;
  fhr2?: BlockTrace;
  mhr?: BlockTrace;
  toco?: BlockTrace;
}

/** A missing rate goes as 0, which is no trace. The toco has no such value, so a second with a gap has no transducer. */
export function ctgBlock({ fhr, fhr2, mhr, toco }: BlockTraces): Buffer {
  const block = Buffer.alloc(CTG_BLOCK.bytes);
  block.write('C');
  block.writeUInt16BE(STATUS.always, CTG_BLOCK.status);
  let modes = 0;
  [fhr, fhr2, mhr].forEach((trace, t) => {
    modes |= (trace?.mode ?? RATE_MODE.none) << (12 - 4 * t);
    for (let i = 0; i < BLOCK_SAMPLES; i++) {
      const count = Math.round((trace?.values[i] ?? NaN) * COUNTS_PER_BPM);
      const word = count > 0 && count <= MAX_RATE_COUNT ? count | (GREEN << RATE_WORD.qualityShift) : 0;
      block.writeUInt16BE(word, CTG_BLOCK.rates + 2 * (t * BLOCK_SAMPLES + i));
    }
  });
  block.writeUInt16BE(modes, CTG_BLOCK.modes);
  const units = Array.from({ length: BLOCK_SAMPLES }, (_, i) => toco?.values[i] ?? NaN);
  block.set(
    Uint8ClampedArray.from(units, (value) => value * COUNTS_PER_TOCO_UNIT),
    CTG_BLOCK.toco,
  );
  block[CTG_BLOCK.tocoMode] = toco && units.every(Number.isFinite) ? toco.mode : TOCO_MODE.none;
  return block;
}
