<script lang="ts">
  import { onMount } from 'svelte';
  import { live } from '../bed/live.svelte.ts';
  import { on, onConnection } from '../bridge/bridge.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import DropTarget from '../start/DropTarget.svelte';
  import { openFiles } from '../start/open.ts';
  import { topDialog } from '../ui/modal.ts';
  import Notice from '../ui/Notice.svelte';
  import { handleShortcut, useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { applyTheme } from '../ui/theme.svelte.ts';
  import Toasts from '../ui/Toasts.svelte';
  import { account, isOffered } from '../shell/account.svelte.ts';
  import { currentTheme } from '../shell/appearance.ts';
  import { overlays, runCommand, screens } from '../shell/features.ts';
  import Lazy from '../shell/Lazy.svelte';
  import Navigation from './Navigation.svelte';
  import { currentPath, navigate } from '../shell/router.svelte.ts';
  import TaskTray from './TaskTray.svelte';

  const offered = $derived(screens.filter(isOffered));
  const screen = $derived(
    offered.find(({ id }) => id === currentPath()[0]) ?? offered.find(({ isListed }) => !isListed) ?? screens[0],
  );
  const params = $derived(currentPath().slice(1));
  let isConnected = $state(true);

  $effect.pre(() => applyTheme(currentTheme()));
  onMount(() => onConnection((state) => (isConnected = state)));
  // A dialog does not disable the native menu, which would open others over it or leave the screen under it.
  onMount(() => on('host.menu', ({ command }) => topDialog() ?? runCommand(command, shownSession.value)));
  onMount(() => on('host.open', ({ files }) => openFiles(files)));

  useShortcuts('Everywhere', [
    { keys: ['?'], label: 'Show these keys', run: () => runCommand('shortcuts') },
    { keys: ['Ctrl+O'], label: 'Open a file', run: () => runCommand('open') },
    ...[...screens.filter(({ icon, key }) => icon && !key), ...screens.filter(({ key }) => key)].map(
      ({ id, title, key }, index) => ({
        keys: [key ?? `Alt+${index + 1}`],
        label: `Go to ${title}`,
        run: () => navigate(id),
      }),
    ),
  ]);
</script>

<svelte:window onkeydown={handleShortcut} />

<div class="window">
  <Navigation current={screen.id} />
  <main>
    {#if !isConnected}
      <Notice kind="error">
        <strong>No connection to the workstation.</strong> What is shown is not up to date. Check that it is still running.
      </Notice>
    {/if}
    {#each overlays as { load } (load)}<Lazy {load} props={{}} />{/each}
    <div class="screen" style:visibility={account.isLocked ? 'hidden' : undefined}>
      {#key `${screen.id} ${screen.isOfBed && live.bedId} ${account.holder?.name}`}
        {#if account.holder !== undefined && (!screen.isOfBed || live.status)}<Lazy
            load={screen.load}
            props={{ params }}
          />{/if}
      {/key}
    </div>
  </main>
</div>
<DropTarget />
<TaskTray />
<Toasts />

<style>
  .window {
    display: flex;
    height: 100vh;
  }
  main,
  .screen {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .screen {
    overflow: auto;
  }
</style>
