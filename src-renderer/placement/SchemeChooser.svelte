<script lang="ts">
  import Move from '@lucide/svelte/icons/move';
  import type { Presentation } from '../../src-dsp/model/body.ts';
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import { PRESENTATION_NAMES } from '../archive/patient.ts';
  import Field from '../ui/Field.svelte';
  import Notice from '../ui/Notice.svelte';

  type Offer = RouteOutput<'placement.schemes'>;
  type Offered = Offer['schemes'][number];

  interface Props {
    offer: Offer;
    chosen: Offered | undefined;
    presentation?: Presentation;
    onchoose: (id: string) => void;
    onedit: (scheme: Offered) => void;
  }
  let { offer, chosen, presentation, onchoose, onedit }: Props = $props();

  const groups = $derived([
    { label: offer.isForDevice ? 'For this device' : 'All schemes', schemes: offer.schemes.filter(({ fits }) => fits) },
    { label: 'Not for this device', schemes: offer.schemes.filter(({ fits }) => !fits) },
  ]);
</script>

<Field label="Electrode scheme">
  <select value={chosen?.id ?? ''} onchange={({ currentTarget }) => onchoose(currentTarget.value)}>
    {#each groups.filter(({ schemes }) => schemes.length > 0) as { label, schemes } (label)}
      <optgroup {label}>
        {#each schemes as { id, name } (id)}
          <option value={id}>{name}{id === offer.suggestedId ? ' (suggested)' : ''}</option>
        {/each}
      </optgroup>
    {/each}
    <option value="">No scheme</option>
  </select>
</Field>
{#if !chosen}
  <p class="muted">
    The channels keep the roles that the device gives them, and no placement is stored with the session.
  </p>
{:else}
  {#if !chosen.fits}<Notice>This device cannot use this scheme, so it will not be stored with the session.</Notice>{/if}
  <p class="muted summary">
    {chosen.summary}
    {#if chosen.id === offer.suggestedId}
      Suggested for {presentation
        ? `her presentation: ${PRESENTATION_NAMES[presentation].toLowerCase()}`
        : 'a head-down fetus, the most common'}.
    {/if}
  </p>
  <button class="compact" onclick={() => onedit(chosen)}>
    <Move />
    {chosen.isOwn ? 'Edit this scheme' : 'Make your own from this'}
  </button>
{/if}

<style>
  .summary {
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  button {
    flex: none;
    align-self: flex-start;
  }
</style>
