import { randomBytes, timingSafeEqual } from 'node:crypto';

const TOKEN_BYTES = 24;

export const newToken = (): string => randomBytes(TOKEN_BYTES).toString('hex');

/** Takes the same time however much of a guess is right. */
export function isToken(offered: string | null | undefined, token: string): boolean {
  const [given, wanted] = [Buffer.from(offered ?? ''), Buffer.from(token)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
