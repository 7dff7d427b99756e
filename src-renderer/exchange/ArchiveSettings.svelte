<script lang="ts">
  import { account } from '../shell/account.svelte.ts';
  import { backUp, restore, showExport } from './commands.ts';
</script>

<p class="muted">
  A backup is one file with every patient, recording and edit. Encrypt it to a passphrase or a public key, and keep it
  on another disk. {account.isAdmin
    ? 'You can back up and restore while recording.'
    : 'Only an admin can back up and restore.'}
</p>
<div class="row">
  {#if account.isAdmin}
    <button onclick={backUp}>Back up…</button>
    <button onclick={restore}>Restore from a backup…</button>
  {/if}
  <button onclick={() => showExport()}>Export a data set…</button>
</div>
