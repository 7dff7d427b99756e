// The part of the library that needs neither Node nor the DOM. docs/library.md shows each name.
export { analyzeRecording } from './analysis/analyze-recording.ts';
export { createLiveEngine, detectBeats, type DetectOptions, type LeadOptions } from './library/beats.ts';
export { type CtgOptions, type CtgTraces, readCtg } from './library/ctg.ts';
export { fromSignals, readSignals, type Signal } from './library/signals.ts';
export { InputError } from './model/input-error.ts';
export { scoreBeats } from './library/score.ts';
export { simulate, type Simulation, type SimulationOptions } from './simulation/simulate.ts';

export type { Engine, EngineUpdate } from './engine/types.ts';
export type { Analysis, AnalysisOptions } from './model/analysis.ts';
export type { Channel, ChannelRole } from './model/channel.ts';
export type { Ctg } from './model/ctg.ts';
export type { Beat } from './model/detection.ts';
export type { Mark, MarkSet } from './model/mark.ts';
export type { SignalSource } from './model/signal-source.ts';
export type { BeatScore } from './scoring/match.ts';
