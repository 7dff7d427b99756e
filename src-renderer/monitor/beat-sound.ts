import type { LiveUpdate } from '../../src-main/ward/bed/live.ts';
import { preference } from '../shell/preferences.svelte.ts';

export const isBeatSoundOn = preference<boolean>('monitor.beatSound', false);

export const toggleBeatSound = (): void => void (isBeatSoundOn.value = !isBeatSoundOn.value);

/** Beats are found in bursts. Each is sounded this long after its time, which keeps the rhythm true. */
const DELAY_SECONDS = 1.1;
/** A provisional beat may move a little before it settles, and must not sound twice. */
const SAME_BEAT_SECONDS = 0.2;
/** Low and soft, unlike any alarm. */
const TONE = { hz: 220, seconds: 0.09, gain: 0.35 };
/** The feed's time is tied to the sound's afresh when the two have parted by this much. */
const MAX_DRIFT_SECONDS = 0.3;

/** Sounds each fetal beat, while a fetal rate from the ECG is on show. */
export class BeatSound {
  readonly #audio = new AudioContext();
  #offsetSeconds = Infinity;
  #last = { feedId: 0, seconds: 0 };

  hear({ feedId, nowSeconds, numerals, fetal, provisionalFetal }: LiveUpdate): void {
    if (this.#audio.state === 'suspended') void this.#audio.resume();
    if (numerals.fhr.value === null) return;
    if (feedId !== this.#last.feedId) this.#last = { feedId, seconds: -Infinity };
    const offset = this.#audio.currentTime - nowSeconds;
    if (Math.abs(offset - this.#offsetSeconds) > MAX_DRIFT_SECONDS) this.#offsetSeconds = offset;
    for (const { seconds } of [...fetal, ...provisionalFetal]) {
      const at = seconds + DELAY_SECONDS + this.#offsetSeconds;
      if (seconds < this.#last.seconds + SAME_BEAT_SECONDS || at < this.#audio.currentTime) continue;
      this.#last.seconds = seconds;
      this.#play(at);
    }
  }

  close(): void {
    void this.#audio.close();
  }

  #play(at: number): void {
    const tone = new OscillatorNode(this.#audio, { frequency: TONE.hz, type: 'triangle' });
    const volume = new GainNode(this.#audio, { gain: 0 });
    volume.gain
      .setValueAtTime(0, at)
      .linearRampToValueAtTime(TONE.gain, at + TONE.seconds / 10)
      .linearRampToValueAtTime(0, at + TONE.seconds);
    tone.connect(volume).connect(this.#audio.destination);
    tone.start(at);
    tone.stop(at + TONE.seconds);
  }
}
