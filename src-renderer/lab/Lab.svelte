<script lang="ts">
  import type { Session } from '../shell/feature.ts';
  import { choices } from './common/choices.svelte.ts';
  import FilterDesigner from './filters/FilterDesigner.svelte';
  import MethodsLab from './methods/MethodsLab.svelte';
  import StudyLab from './study/StudyLab.svelte';

  let { session, studyId }: { session?: Session; studyId?: string } = $props();
  const id = $derived(session?.id);
</script>

{#if choices.tool === 'filters'}
  <FilterDesigner {session} />
{:else if studyId}
  <StudyLab {studyId} />
{:else}
  {#key id}<MethodsLab {session} />{/key}
{/if}
