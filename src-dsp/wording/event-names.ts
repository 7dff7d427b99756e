import type { CtgEvent, DecelerationType } from '../model/ctg.ts';

export const EVENT_NAMES: Record<CtgEvent['kind'], string> = {
  contraction: 'Contraction',
  acceleration: 'Acceleration',
  deceleration: 'Deceleration',
  'signal-loss': 'No fetal signal',
  coincidence: 'Same rate as the mother',
  tachysystole: 'Tachysystole',
  'deep-fall': 'Deep fall',
  'maternal-bradycardia': 'Maternal rate low',
  'maternal-tachycardia': 'Maternal rate high',
  bradycardia: 'Bradycardia',
  tachycardia: 'Tachycardia',
  sinusoidal: 'Sinusoidal pattern',
  'irregular-rhythm': 'Irregular rhythm',
  'abrupt-rate-change': 'Abrupt rate change',
  'second-heart': 'Another fetal heart, not followed',
  'twin-coincidence': 'Twins at the same rate',
  'marked-maternal': "Marked as the mother's",
  'marked-artefact': 'Marked as artefact',
};

export const DECELERATION_TYPE_NAMES: Record<DecelerationType, string> = {
  early: 'Early',
  late: 'Late',
  variable: 'Variable',
  prolonged: 'Prolonged',
  unclassified: 'Unclassified',
};

export function eventName(event: CtgEvent): string {
  const isTyped = event.kind === 'deceleration' && event.type !== 'unclassified';
  return isTyped ? `${DECELERATION_TYPE_NAMES[event.type]} deceleration` : EVENT_NAMES[event.kind];
}
