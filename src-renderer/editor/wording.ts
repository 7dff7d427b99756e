import type { Doubt, DoubtKind } from '../../src-dsp/model/annotation.ts';

export const REASONS: Record<Doubt['reason'], string> = {
  unsure: 'The detector was unsure of this beat.',
  short: 'A short interval: an extra, misplaced or premature beat?',
  long: 'A long interval: a missing or misplaced beat?',
  gap: 'No beats are known here.',
  overlap: 'This beat falls on one of the mother’s.',
  missed: 'Only the other set has a beat here.',
  extra: 'Only this set has a beat here.',
};

export const DOUBT_NAMES: Record<DoubtKind, string> = {
  confidence: 'Low confidence',
  interval: 'Odd interval or gap',
  overlap: 'On a maternal beat',
  disagreement: 'Unlike the other set',
};

export const NOTHING_FOUND = {
  beat: 'No more beats that way.',
  doubt: 'Nothing doubtful is left.',
  disagreement: 'No more disagreements that way.',
  mark: 'No more spans or notes that way.',
};
