/** An exported file's extension says what kind of annotation set it holds, but not the name, which is free text. */
export const SET_SUFFIXES = { machine: 'auto', imported: 'ref', own: 'edit', lab: 'lab' };

export type SetKind = keyof typeof SET_SUFFIXES;

/** What follows .fqrs, .mqrs and .notes for each set that goes out: nothing for the first, which is the main one. */
export function setSuffixes(kinds: readonly SetKind[]): string[] {
  return kinds.map((kind, index) => {
    const nth = kinds.slice(1, index + 1).filter((other) => other === kind).length;
    return index === 0 ? '' : `_${SET_SUFFIXES[kind]}${nth > 1 ? nth : ''}`;
  });
}
