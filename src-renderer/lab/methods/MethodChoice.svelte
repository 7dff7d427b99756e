<!-- @component A method's tick box, and a form made from its parameters' descriptions. -->
<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Field from '../../ui/Field.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { choices } from '../common/choices.svelte.ts';
  import type { Method } from './types.ts';

  /** `lack` says why it cannot run on the chosen leads. */
  let { method, lack }: { method: Method; lack?: string } = $props();
  let isOpen = $state(false);

  const values = $derived(choices.parameters[method.id] ?? {});
  const isChanged = $derived(
    method.parameters.some((one) => String(values[one.name] ?? one.default) !== String(one.default)),
  );

  function choose(isChosen: boolean): void {
    choices.methods = [...choices.methods.filter((id) => id !== method.id), ...(isChosen ? [method.id] : [])];
  }

  /** Values stay text, as on the command line: the workstation checks them, and names what is wrong. */
  function set(name: string, { value }: HTMLInputElement | HTMLSelectElement): void {
    choices.parameters[method.id] = { ...values, [name]: value };
    choose(true);
  }
</script>

<li>
  <div class="row">
    <label class="row grow" title="{method.title}. {method.summary}">
      <input
        type="checkbox"
        disabled={Boolean(lack)}
        bind:checked={() => !lack && choices.methods.includes(method.id), choose}
      />
      <span class="id">{method.id}</span>
      <small class="muted truncate">{lack ?? (isChanged ? 'parameters changed' : method.title)}</small>
    </label>
    {#if method.parameters.length > 0}
      <IconButton
        icon={SlidersHorizontal}
        label="Parameters of {method.id}"
        aria-expanded={isOpen}
        onclick={() => (isOpen = !isOpen)}
      />
    {/if}
  </div>
  {#if isOpen}
    <fieldset class="stack" aria-label="Parameters of {method.id}">
      <small class="muted">{method.summary}</small>
      {#each method.parameters as parameter (parameter.name)}
        {@const value = values[parameter.name] ?? parameter.default}
        <Field label={parameter.title} hint={parameter.type === 'text' ? parameter.format : undefined}>
          {#if parameter.type === 'choice'}
            <select {value} onchange={(event) => set(parameter.name, event.currentTarget)}>
              {#each parameter.choices as choice (choice)}<option>{choice}</option>{/each}
            </select>
          {:else if parameter.type === 'text'}
            <input required {value} onchange={(event) => set(parameter.name, event.currentTarget)} />
          {:else}
            <input
              type="number"
              required
              min={parameter.minimum}
              max={parameter.maximum}
              step={parameter.type === 'integer' ? 1 : 'any'}
              {value}
              onchange={(event) => set(parameter.name, event.currentTarget)}
            />
          {/if}
        </Field>
      {/each}
      <button type="button" disabled={!isChanged} onclick={() => (choices.parameters[method.id] = {})}>
        Restore the defaults
      </button>
    </fieldset>
  {/if}
</li>

<style>
  label {
    min-height: var(--control-height);
  }

  .id {
    font-weight: 550;
    white-space: nowrap;
  }

  fieldset {
    gap: var(--space-2);
    margin-block: var(--space-1) var(--space-2);
    padding: var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
