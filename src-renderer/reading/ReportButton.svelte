<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { runCommand } from '../shell/features.ts';
  import type { Session } from '../shell/feature.ts';

  let { session }: { session: Session } = $props();
</script>

<button onclick={() => runCommand('report', session)}><FileText />Report</button>
