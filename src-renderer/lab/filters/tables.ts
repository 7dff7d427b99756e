import type { FilterDesign, FilterResponse } from '../../../src-dsp/model/filter.ts';
import type { Cell } from '../../../src-main/lab/csv.ts';
import { EDGE_NAMES } from './edges.ts';
import { FIGURES, MEASUREMENTS } from './filter-options.ts';

/** A row for each filter and each way of measuring it. */
export function figuresTable(
  filters: { design: FilterDesign; tapCount: number; rateHz: number; response: FilterResponse }[],
): Cell[][] {
  const headings = [...EDGE_NAMES.map((name) => `${name} Hz`), 'Passband min dB', 'Passband max dB'];
  return [
    [
      'Design',
      'Taps',
      'Rate Hz',
      'Measured from',
      ...headings,
      ...FIGURES.map(({ title, unit }) => `${title} ${unit}`),
    ],
    ...filters.flatMap(({ design, tapCount, rateHz, response }) =>
      MEASUREMENTS.flatMap(({ value, label }) => {
        const figures = response[value];
        if (!figures) return [];
        const { edgesHz, passbandMinDb, passbandMaxDb } = figures;
        return [
          [
            design,
            tapCount,
            rateHz,
            label,
            ...edgesHz,
            passbandMinDb,
            passbandMaxDb,
            ...FIGURES.map(({ of }) => of(response, value) ?? null),
          ],
        ];
      }),
    ),
  ];
}
