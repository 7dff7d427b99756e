<!-- @component Locks a screen that is left alone, and covers a locked one. -->
<script lang="ts">
  import { mount, unmount, untrack } from 'svelte';
  import { ward } from '../bed/ward.svelte.ts';
  import { account } from '../shell/account.svelte.ts';
  import LockScreen from './LockScreen.svelte';

  const CHECK_MS = 1000;

  let touchedAt = Date.now();
  const touch = (): void => void (touchedAt = Date.now());
  const name = $derived(account.status.account?.name);

  $effect(() => {
    if (!name) return;
    touch();
    const timer = setInterval(() => {
      if (Date.now() - touchedAt > 60_000 * account.status.lockMinutes) void account.lock();
    }, CHECK_MS);
    return () => clearInterval(timer);
  });

  // Patients' names come and go with the sign-in.
  $effect(() => {
    void name;
    untrack(() => ward.refresh());
  });

  $effect(() => {
    if (!account.isLocked) return;
    const before = untrack(() => account.holder?.name);
    const covered = [...document.querySelectorAll('dialog')];
    // Last in the page, which makes it the dialog that the alarm bar stays above.
    const cover = untrack(() => mount(LockScreen, { target: document.body }));
    return () => {
      void unmount(cover);
      // An effect's teardown sees the state as it was.
      queueMicrotask(() => before && account.holder?.name !== before && covered.forEach((dialog) => dialog.close()));
    };
  });
</script>

<svelte:window
  onpointermovecapture={touch}
  onpointerdowncapture={touch}
  onkeydowncapture={touch}
  onwheelcapture={touch}
/>
