/** The options of a switch between the hearts. */
export const HEARTS = [
  { value: 'fetal', label: 'Fetal' },
  { value: 'maternal', label: 'Maternal' },
] as const;
