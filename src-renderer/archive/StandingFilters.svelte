<!-- @component Narrows a list of sessions by verdict, alarms and signature. -->
<script lang="ts">
  import { VERDICTS } from '../../src-dsp/model/verdict.ts';
  import { VERDICT_NAMES } from '../../src-dsp/wording/verdict-words.ts';
  import type { ArchiveFilter } from '../../src-main/archive/search/search-archive.ts';

  let { filter = $bindable() }: { filter: ArchiveFilter } = $props();
</script>

<select aria-label="Verdict" bind:value={filter.verdict}>
  <option value={undefined}>Any verdict</option>
  {#each VERDICTS as value (value)}<option {value}>{VERDICT_NAMES[value]}</option>{/each}
</select>
<select aria-label="Alarms" bind:value={filter.alarms}>
  <option value={undefined}>Alarms or none</option>
  <option value="clinical">With a clinical alarm</option>
  <option value="any">With any alarm</option>
  <option value="none">With no alarm</option>
</select>
<select aria-label="Signature" bind:value={filter.isSigned}>
  <option value={undefined}>Signed or not</option>
  <option value={true}>Signed</option>
  <option value={false}>Not signed</option>
</select>
