import type { AlarmPriority } from '../../src-dsp/model/alarm.ts';

/** Three pulses and then two, with a longer gap between. */
const HALF_BURST = [0, 0.22, 0.44, 0.88, 1.1];
/** Ten quick high pulses, often; three slower ones; one low one, seldom. */
const BURSTS: Record<AlarmPriority, { everySeconds: number; pulseSeconds: number; hz: number; starts: number[] }> = {
  high: { everySeconds: 7, pulseSeconds: 0.14, hz: 784, starts: [...HALF_BURST, ...HALF_BURST.map((at) => at + 1.9)] },
  medium: { everySeconds: 10, pulseSeconds: 0.2, hz: 587, starts: [0, 0.38, 0.76] },
  low: { everySeconds: 20, pulseSeconds: 0.22, hz: 440, starts: [0] },
};
/** Overtones carry through a noisy room, and let the ear tell where a sound comes from. */
const HARMONICS = [0, 1, 0.5, 0.35, 0.25, 0.2];
const RAMP_SECONDS = 0.02;

class Speaker {
  /** A browser keeps a page silent until it has been touched. */
  isBlocked = $state(false);
  #audio?: AudioContext;

  /** Repeats until the returned function is called. The audio clock does the repeating, which a hidden page cannot slow. */
  sound(priority: AlarmPriority, volumePercent: number, { once = false } = {}): () => void {
    const audio = this.wake();
    const { everySeconds, pulseSeconds, hz, starts } = BURSTS[priority];
    const buffer = audio.createBuffer(1, everySeconds * audio.sampleRate, audio.sampleRate);
    const samples = buffer.getChannelData(0);
    const gain = volumePercent / 100 / HARMONICS.reduce((sum, level) => sum + level);
    for (const at of starts) {
      for (let i = 0; i < pulseSeconds * audio.sampleRate; i++) {
        const t = i / audio.sampleRate;
        const wave = HARMONICS.reduce((sum, level, h) => sum + level * Math.sin(2 * Math.PI * h * hz * t));
        const envelope = Math.min(1, t / RAMP_SECONDS, (pulseSeconds - t) / RAMP_SECONDS);
        samples[Math.round(at * audio.sampleRate) + i] = gain * envelope * wave;
      }
    }
    const source = new AudioBufferSourceNode(audio, { buffer, loop: !once });
    source.connect(audio.destination);
    source.start();
    return () => source.stop();
  }

  wake(): AudioContext {
    const audio = (this.#audio ??= new AudioContext());
    const update = (): void =>
      void (this.isBlocked = audio.state !== 'running' && !navigator.userActivation?.hasBeenActive);
    audio.onstatechange = update;
    void audio.resume();
    update();
    return audio;
  }
}

export const speaker = new Speaker();
