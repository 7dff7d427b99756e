function readPath(): string[] {
  const parts = location.hash.replace(/^#\/?/, '').split('/').filter(Boolean);
  try {
    return parts.map(decodeURIComponent);
  } catch {
    return parts;
  }
}

let path = $state.raw(readPath());
window.addEventListener('hashchange', () => (path = readPath()));

/** The screen's id, then its parameters. Reactive. */
export const currentPath = (): string[] => path;

export const href = (...parts: string[]): string => `#/${parts.map(encodeURIComponent).join('/')}`;

export function navigate(...parts: string[]): void {
  location.hash = href(...parts);
}
