const env = { ...(globalThis as unknown as { process: { env: Record<string, string> } }).process.env };
export const T = (name: string, value: number): number => Number(env['T_' + name] ?? value);
export const probe: { mother?: (...parts: unknown[]) => void; look?: (...parts: unknown[]) => void } = {};
