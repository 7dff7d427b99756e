<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Session } from '../shell/feature.ts';
  import { showExport } from './commands.ts';

  let { session }: { session: Session } = $props();
</script>

<button onclick={() => showExport(session)}><Download />Export</button>
