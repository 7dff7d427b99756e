import './ui/base.css';
import { mount } from 'svelte';
import { ApiError } from './bridge/api-error.ts';
import App from './app/App.svelte';
import { account } from './shell/account.svelte.ts';
import { loadPreferences } from './shell/preferences.svelte.ts';
import { showError } from './ui/toasts.svelte.ts';

// So a handler need not catch a failed request only to show it.
window.addEventListener('unhandledrejection', (event) => {
  // The screens behind a lock go on asking.
  if (!(account.isLocked && event.reason?.kind === 'denied')) showError(event.reason);
  // The workstation's refusals are answers, and no fault of the page.
  if (event.reason instanceof ApiError) event.preventDefault();
});

// Before the first paint, so that a night ward never sees a flash of white.
await Promise.all([loadPreferences(), account.read()]).catch(showError);
mount(App, { target: document.body });
