interface Ranked extends Record<
  'sensitivity' | 'precision' | 'f1' | 'failedDetections' | 'rateErrorBpm',
  number | null
> {
  method: string;
  cpuSecondsPerMinute: number;
  records: readonly unknown[];
}

/** A ranking of methods over many records as a table, headings first. */
export function rankingRows(ranking: readonly Ranked[]): (string | number | null)[][] {
  const rounded = (value: number | null): number | null => value && Number(value.toFixed(2));
  return [
    ['Method', 'Records', 'Se %', 'PPV %', 'F1 %', 'FD %', 'Rate error bpm', 'CPU s/min'],
    ...ranking.map((one) => [
      one.method,
      one.records.length,
      ...[one.sensitivity, one.precision, one.f1, one.failedDetections, one.rateErrorBpm, one.cpuSecondsPerMinute].map(
        rounded,
      ),
    ]),
  ];
}
