<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { runCommand } from '../shell/features.ts';
</script>

<button onclick={() => runCommand('report')}><FileText />Report</button>
