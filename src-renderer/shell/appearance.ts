import { MediaQuery } from 'svelte/reactivity';
import type { ThemeName } from '../ui/theme.svelte.ts';
import { preference } from './preferences.svelte.ts';

export const themeChoice = preference<ThemeName | 'system'>('theme', 'system');

const prefersDark = new MediaQuery('prefers-color-scheme: dark');

export function currentTheme(): ThemeName {
  if (themeChoice.value !== 'system') return themeChoice.value;
  return prefersDark.current ? 'dark' : 'light';
}
