import { type HeartId, heartsWith } from '../model/fetus.ts';
import { ANNOTATORS, type MarkSet, NORMAL_BEAT } from '../model/mark.ts';
import { type Scenario, type ScenarioId, SCENARIOS } from './scenarios.ts';
import { simulate, type Simulation, type SimulationOptions } from './simulate.ts';

/** WFDB's codes for premature beats. */
const ECTOPIC_CODES = { atrial: 8, ventricular: 5 };

/** A simulation that says what it is, with its true beats as reference marks. */
export function simulatedRecord(
  options: Omit<SimulationOptions, 'scenario'> & { scenario: ScenarioId; seed: number },
): Simulation & { comments: string[]; markSets: MarkSet[] } {
  const simulation = simulate(options);
  const { description, fetus, fetus2, mother }: Scenario = SCENARIOS[options.scenario];
  const trueBeats = (heart: HeartId): MarkSet => {
    const ectopicCode =
      ECTOPIC_CODES[{ fetal: fetus, fetal2: fetus2, maternal: mother }[heart]?.ectopicOrigin ?? 'atrial'];
    const marks = simulation.truth[heart].map(({ seconds, ectopic }) => ({
      seconds,
      code: ectopic ? ectopicCode : NORMAL_BEAT,
    }));
    return { annotator: ANNOTATORS[heart], heart, marks };
  };
  return {
    ...simulation,
    comments: [`Simulated by Pinard: scenario ${options.scenario}, seed ${options.seed}`, description],
    markSets: heartsWith(fetus2 ? 2 : 1).map(trueBeats),
  };
}
