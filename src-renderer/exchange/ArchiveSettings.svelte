<script lang="ts">
  import { backUp, restore, showExport } from './commands.ts';
</script>

<p class="muted">
  A backup is one file with every patient, recording and edit. Encrypt it to a passphrase or a public key, and keep it
  on another disk. You can back up and restore while recording.
</p>
<div class="row">
  <button onclick={backUp}>Back up…</button>
  <button onclick={restore}>Restore from a backup…</button>
  <button onclick={() => showExport()}>Export a data set…</button>
</div>
