type Target = { atLeast: number } | { atMost: number };

/** Prints one measured figure, with its target and whether it is met. */
export function report(label: string, value: number, unit = '', target?: Target) {
  const figure = `${Number(value.toPrecision(4))} ${unit}`.trim();
  let verdict = '';
  if (target) {
    const isMet = 'atLeast' in target ? value >= target.atLeast : value <= target.atMost;
    const bound = 'atLeast' in target ? `>= ${target.atLeast}` : `<= ${target.atMost}`;
    verdict = `${isMet ? 'met' : 'MISSED'} (${bound})`;
  }
  console.log(`${label.padEnd(64)} ${figure.padEnd(16)} ${verdict}`.trimEnd());
}

/** CPU time of this process so far, all threads. */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
