import { setTimeout as sleep } from 'node:timers/promises';
import type { SignalSource } from '../../src-dsp/model/signal-source.ts';

/** As often as the firmware sends a frame. */
const STEP_MS = 20;
/** The most of the signal that is read at once, however far behind the player is. */
const MAX_STEP_SECONDS = 2;

export interface PlayOptions {
  /** Times real time. */
  speed?: number;
  isLooping?: boolean;
  signal: AbortSignal;
}

/** Gives a recording's counts as their time comes. A slow consumer delays them and loses none. It ends quietly when aborted. */
export async function* play(
  source: SignalSource,
  { speed = 1, isLooping, signal }: PlayOptions,
): AsyncGenerator<Int32Array[]> {
  const duration = source.durationSeconds;
  let startMs = performance.now();
  let playedSeconds = 0;
  while (playedSeconds < duration) {
    const dueSeconds = (): number => ((performance.now() - startMs) / 1000) * speed;
    await sleep(dueSeconds() - playedSeconds > MAX_STEP_SECONDS ? 0 : STEP_MS);
    if (signal.aborted) return;
    const endSeconds = Math.min(duration, dueSeconds(), playedSeconds + MAX_STEP_SECONDS);
    yield await source.read(playedSeconds, endSeconds);
    playedSeconds = endSeconds;
    if (isLooping && playedSeconds >= duration) {
      playedSeconds = 0;
      startMs += (duration * 1000) / speed;
    }
  }
}
