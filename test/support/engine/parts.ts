// The engine is tuned on one part of the public records and only scored on the other.
export const PARTS = ['tuning', 'set aside'] as const;
export type Part = (typeof PARTS)[number];

/**
 * About a third of each set, by subject. The Challenge names no subjects: its minutes of a labour were matched by
 * their intervals, and the other records were grouped by the fetal complex's height on each lead.
 */
const SET_ASIDE = new Set(
  [
    'r04 a13 a20 a25',
    'r08 a08 a15 a17 b35',
    'a27 a67 a75 b39',
    'a29 a56',
    'a42 a61 b15 b23 b38',
    'a41 a49 b20',
    'b41 b50 b51 b57',
    'b00 b08 b09 b10 b14 b22 b25 b45 b48',
    'b07',
    '102 108 201 208',
  ].flatMap((subject) => subject.split(' ')),
);

export const partOf = (record: string): Part => (SET_ASIDE.has(record) ? 'set aside' : 'tuning');
