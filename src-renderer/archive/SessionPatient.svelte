<script lang="ts">
  import type { Session } from '../shell/feature.ts';
  import PatientLabel from './PatientLabel.svelte';

  let { session }: { session: Session } = $props();
</script>

<PatientLabel sessionId={session.id} />
