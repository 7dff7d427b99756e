export const T = (name: string, value: number): number =>
  Number((globalThis as unknown as { process: { env: Record<string, string> } }).process.env['T_' + name] ?? value);
export const probe: { look?: (...parts: unknown[]) => void } = {};
