export type ThemeName = 'light' | 'dark';

/** The tokens that a canvas or a chart needs as values, since neither can read CSS. */
const PALETTE_TOKENS = {
  surface: '--surface',
  border: '--border',
  text: '--text',
  textMuted: '--text-muted',
  accent: '--accent',
  fhr: '--fhr',
  fhr2: '--fhr2',
  mhr: '--mhr',
  uc: '--uc',
  ecg: '--ecg',
  paper: '--paper',
  gridMinor: '--grid-minor',
  gridMajor: '--grid-major',
  normalBand: '--normal-band',
  font: '--font',
} as const;

const SERIES_COUNT = 6;

export type Palette = Record<keyof typeof PALETTE_TOKENS, string> & { series: string[] };

let current = $state.raw<Palette>();

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (token: string): string => style.getPropertyValue(token).trim();
  const series = Array.from({ length: SERIES_COUNT }, (_, index) => read(`--series-${index + 1}`));
  const entries = Object.entries(PALETTE_TOKENS).map(([name, token]) => [name, read(token)]);
  return { ...Object.fromEntries(entries), series } as Palette;
}

export function applyTheme(name: ThemeName): void {
  document.documentElement.dataset.theme = name;
  current = readPalette();
}

/** Reactive: whatever reads it runs again when the theme changes. */
export const palette = (): Palette => current ?? readPalette();

// Text on a canvas keeps the fallback font until it is drawn again.
document.fonts.addEventListener('loadingdone', () => (current = readPalette()));
