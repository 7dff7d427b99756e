import type { AlarmCategory } from '../../src-dsp/model/alarm.ts';

/** Five quick high notes, often, for a patient; two slow falling ones, seldom, for the equipment. */
const MELODIES = {
  clinical: { everySeconds: 4, noteSeconds: 0.15, notes: [0, 0.22, 0.44, 0.9, 1.12].map((at) => ({ at, hz: 880 })) },
  technical: {
    everySeconds: 10,
    noteSeconds: 0.35,
    notes: [
      { at: 0, hz: 587 },
      { at: 0.45, hz: 440 },
    ],
  },
};
/** Overtones carry through a noisy room, and let the ear tell where a sound comes from. */
const HARMONICS = [0, 1, 0.5, 0.3, 0.2];
const RAMP_SECONDS = 0.02;

class Speaker {
  /** A browser keeps a page silent until it has been touched. */
  isBlocked = $state(false);
  #audio?: AudioContext;

  /** Repeats until the returned function is called. The audio clock does the repeating, which a hidden page cannot slow. */
  sound(category: AlarmCategory, volumePercent: number, { once = false } = {}): () => void {
    const audio = this.wake();
    const { everySeconds, noteSeconds, notes } = MELODIES[category];
    const buffer = audio.createBuffer(1, everySeconds * audio.sampleRate, audio.sampleRate);
    const samples = buffer.getChannelData(0);
    const gain = volumePercent / 100 / HARMONICS.reduce((sum, level) => sum + level);
    for (const { at, hz } of notes) {
      for (let i = 0; i < noteSeconds * audio.sampleRate; i++) {
        const t = i / audio.sampleRate;
        const wave = HARMONICS.reduce((sum, level, h) => sum + level * Math.sin(2 * Math.PI * h * hz * t));
        const envelope = Math.min(1, t / RAMP_SECONDS, (noteSeconds - t) / RAMP_SECONDS);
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
