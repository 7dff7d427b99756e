export function table(headings: string[], rows: (string | number)[][]) {
  return [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

export const fixed = (value: number | null | undefined, decimals = 1) => value?.toFixed(decimals) ?? '-';
