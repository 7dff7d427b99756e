<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { MAX_BEDS } from '../../src-dsp/model/limits.ts';
  import { addBed } from '../bed/add-bed.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import ShareButton from '../sharing/ShareButton.svelte';
  import Page from '../ui/Page.svelte';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import WardGrid from '../ui/WardGrid.svelte';
  import BedTile from './BedTile.svelte';

  useShortcuts('Ward', [
    {
      keys: Array.from({ length: MAX_BEDS }, (_, index) => String(index + 1)),
      label: 'Open that bed',
      run(key) {
        const bed = ward.beds.at(Number(key) - 1);
        if (bed) ward.open(bed);
      },
    },
  ]);
</script>

<Page title="Ward" flush>
  {#snippet actions()}
    <ShareButton isWard />
    <button disabled={ward.beds.length >= MAX_BEDS} onclick={addBed}><Plus />Add a bed…</button>
  {/snippet}
  <WardGrid count={ward.beds.length}>
    {#each ward.beds as bed, index (bed.id)}<BedTile
        {bed}
        key={index + 1}
        onopen={() => ward.open(bed)}
        invitation="Open the bed to start a visit"
      />{/each}
  </WardGrid>
</Page>
