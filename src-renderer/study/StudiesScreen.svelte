<script lang="ts">
  import StudyList from './StudyList.svelte';
  import WorkList from './WorkList.svelte';

  let { params }: { params: string[] } = $props();
  const [studyId] = $derived(params);
</script>

{#if studyId}
  {#key studyId}<WorkList {studyId} />{/key}
{:else}
  <StudyList />
{/if}
