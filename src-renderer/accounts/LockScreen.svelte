<!-- @component Covers everything but monitoring: the beds stay in sight under their labels, and the alarm bar above. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { BedView } from '../bed/bed-view.svelte.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { account } from '../shell/account.svelte.ts';
  import { errorMessage } from '../ui/toasts.svelte.ts';
  import WardGrid from '../ui/WardGrid.svelte';
  import BedTile from '../ward/BedTile.svelte';
  import EmergencyDialog from './EmergencyDialog.svelte';

  let name = $state('');
  let password = $state('');
  let error = $state('');
  let isChecking = $state(false);
  let isEmergency = $state(false);
  const shownBefore = ward.shownId;

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    isChecking = true;
    await account.signIn(name, password).catch((failure) => (error = errorMessage(failure)));
    [isChecking, password] = [false, ''];
  }

  function record(bed: BedView): void {
    if (bed.status?.phase === 'recording') return;
    [ward.shownId, isEmergency] = [bed.id, true];
  }

  function endEmergency(): void {
    [ward.shownId, isEmergency] = [shownBefore, false];
  }
</script>

<dialog
  aria-label="Locked"
  {@attach (dialog) => dialog.showModal()}
  oncancel={(event) => event.preventDefault()}
  onclose={({ currentTarget }) => currentTarget.isConnected && currentTarget.showModal()}
>
  <form class="row" {onsubmit}>
    <h1 class="row"><Lock />Sign in</h1>
    <label class="row">Name <input required bind:value={name} autocomplete="username" /></label>
    <label class="row">
      Password <input required type="password" bind:value={password} autocomplete="current-password" />
    </label>
    <button class="primary" disabled={isChecking}>Sign in</button>
    <strong class="grow" role="alert">{error}</strong>
  </form>
  <WardGrid count={ward.beds.length}>
    {#each ward.beds as bed (bed.id)}
      <BedTile {bed} onopen={() => record(bed)} invitation="Press here for an emergency recording, with no sign-in" />
    {/each}
  </WardGrid>
</dialog>

{#if isEmergency}<EmergencyDialog onclose={endEmergency} />{/if}

<style>
  dialog {
    display: flex;
    flex-direction: column;
    width: 100vw;
    max-width: none;
    height: 100vh;
    max-height: none;
    margin: 0;
    /* The alarm bar's place. */
    padding: 52px 0 0;
    border: 0;
    background: var(--background);
    color: inherit;
  }
  form {
    flex: none;
    gap: var(--space-4);
    padding: var(--space-3) var(--space-5);
    border-block: 1px solid var(--border);
    background: var(--surface);
  }
  h1 {
    font-size: var(--text-large);
  }
</style>
