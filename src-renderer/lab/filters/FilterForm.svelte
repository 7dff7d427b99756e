<script lang="ts">
  import { type BandEdges, FILTER_DESIGN_IDS, FILTER_DESIGNS } from '../../../src-dsp/model/filter.ts';
  import Field from '../../ui/Field.svelte';
  import { choices } from '../common/choices.svelte.ts';
  import { EDGE_NAMES } from './edges.ts';

  const BANDS: { name: string; edgesHz: BandEdges }[] = [
    { name: 'Fetal QRS', edgesHz: [35, 36, 48, 49] },
    { name: 'Maternal QRS', edgesHz: [5, 6, 19, 20] },
  ];
</script>

<!-- A number counts once it is whole: on the way to 5001, a filter of 5 taps is of no interest. -->
{#snippet number(label: string, value: number, set: (value: number) => void)}
  <Field {label}>
    <input
      type="number"
      step="any"
      {value}
      onchange={({ currentTarget: input }) => (input.value ? set(input.valueAsNumber) : (input.valueAsNumber = value))}
    />
  </Field>
{/snippet}

<div class="pair">
  {@render number('Taps', choices.tapCount, (value) => (choices.tapCount = value))}
  {@render number('Sample rate, Hz', choices.rateHz, (value) => (choices.rateHz = value))}
  {#each EDGE_NAMES as name, edge (name)}
    {@render number(`${name}, Hz`, choices.edgesHz[edge], (value) => (choices.edgesHz[edge] = value))}
  {/each}
  {#each BANDS as { name, edgesHz } (name)}
    <button onclick={() => (choices.edgesHz = [...edgesHz])}>{name}</button>
  {/each}
</div>

<fieldset>
  <legend class="eyebrow">Designs</legend>
  {#each FILTER_DESIGN_IDS as design (design)}
    <label class="row">
      <input type="checkbox" value={design} bind:group={choices.designs} />{FILTER_DESIGNS[design]}
    </label>
  {/each}
</fieldset>
<small class="muted">LPST I takes an even length, and II and III an odd one: each takes the next that it can.</small>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }

  label {
    min-height: 26px;
  }
</style>
