<script lang="ts">
  import type { AnnotationSet } from './editor.svelte.ts';

  interface Props {
    label: string;
    sets: readonly AnnotationSet[];
    value: string;
    /** Given, choosing no set is allowed, and is called this. */
    none?: string;
  }
  let { label, sets, value = $bindable(), none }: Props = $props();

  const KINDS = {
    own: 'People’s sets',
    imported: 'References (read-only)',
    machine: 'Machine results (read-only)',
    lab: 'Kept from the lab (read-only)',
  };

  const titleOf = ({ kind, name, author, study }: AnnotationSet): string =>
    kind === 'own' && study?.role !== 'reference' && !name.startsWith(author) ? `${name} (${author})` : name;

  const groups = $derived(
    Object.entries(KINDS)
      .map(([kind, title]) => ({ title, members: sets.filter((set) => set.kind === kind) }))
      .filter(({ members }) => members.length > 0),
  );
</script>

<select aria-label={label} bind:value>
  {#if none}<option value="">{none}</option>{/if}
  {#each groups as { title, members } (title)}
    <optgroup label={title}>
      {#each members as set (set.id)}<option value={set.id}>{titleOf(set)}</option>{/each}
    </optgroup>
  {/each}
</select>

<style>
  select {
    width: 100%;
  }
</style>
