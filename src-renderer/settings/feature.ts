import Settings from '@lucide/svelte/icons/settings';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../shell/router.svelte.ts';
import { showDialog } from '../ui/dialogs.ts';
import AboutDialog from './AboutDialog.svelte';
import ShortcutsDialog from './ShortcutsDialog.svelte';

export default {
  screens: [
    {
      id: 'settings',
      isForAnnotators: true,
      title: 'Settings',
      icon: Settings,
      order: 90,
      load: () => import('./SettingsScreen.svelte'),
    },
  ],
  settings: [{ title: 'This workstation', order: 0, load: () => import('./GeneralSettings.svelte') }],
  commands: {
    settings: () => navigate('settings'),
    about: () => showDialog(AboutDialog, {}),
    shortcuts: () => showDialog(ShortcutsDialog, {}),
  },
} satisfies Feature;
