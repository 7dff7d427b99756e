<!-- @component Closes with the id of the scheme that it saved, with no id after deleting it, or with nothing. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { Presentation } from '../../src-dsp/model/body.ts';
  import { MAX_CHANNELS } from '../../src-dsp/model/limits.ts';
  import type { Scheme } from '../../src-dsp/model/scheme.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { confirm } from '../ui/dialogs.ts';
  import Field from '../ui/Field.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { addLead, moveElectrode, removeLead } from './own-scheme.ts';
  import SchemeDrawing from './SchemeDrawing.svelte';
  import WireChip from './WireChip.svelte';

  interface Props {
    original: Scheme & { isOwn: boolean };
    presentation?: Presentation;
    onclose: (outcome?: { savedId?: string }) => void;
  }
  let { original, presentation, onclose }: Props = $props();

  let scheme = $state.raw<Scheme>(untrack(() => original));
  let name = $state(untrack(() => (original.isOwn ? original.name : `My ${original.name}`)));

  async function save(): Promise<void> {
    const summary = original.isOwn ? original.summary : `Your own scheme, made from ${original.name}.`;
    const steps = ['Put each electrode where the list below says.'];
    onclose({ savedId: (await call('placement.saveScheme', { ...scheme, name, summary, steps, suits: [] })).id });
  }

  async function remove(): Promise<void> {
    const message = 'Sessions recorded with it keep their copy.';
    if (!(await confirm({ title: `Delete ${original.name}?`, message, action: 'Delete scheme' }))) return;
    await call('placement.deleteScheme', { id: original.id });
    onclose({});
  }
</script>

<Dialog title="Your own scheme" widthPx={1000} onclose={() => onclose()} onsubmit={save}>
  <div class="editor">
    <div class="stack side">
      <Field label="Name"><input bind:value={name} required maxlength="60" autocomplete="off" /></Field>
      <p class="muted">Drag an electrode, or tab to it and use the arrow keys.</p>
      <h3>Leads, in the order of the device's channels</h3>
      <ul class="compact">
        {#each scheme.leads as { label, plus, minus, role }, index (index)}
          <li class="row">
            <span class="grow">
              <WireChip name={plus} /> against {#each minus as wire (wire)}<WireChip name={wire} />{/each}
              <span class="muted">{role === 'thoracic' ? 'chest' : ''}</span>
            </span>
            <IconButton
              icon={X}
              label="Remove lead {label}"
              disabled={scheme.leads.length === 1}
              onclick={() => (scheme = removeLead(scheme, index))}
            />
          </li>
        {/each}
      </ul>
      <button type="button" disabled={scheme.leads.length >= MAX_CHANNELS} onclick={() => (scheme = addLead(scheme))}>
        <Plus /> Add an electrode
      </button>
    </div>
    <SchemeDrawing
      electrodes={scheme.electrodes}
      {presentation}
      onmove={(moved, place) => (scheme = moveElectrode(scheme, moved, place))}
    />
  </div>
  {#snippet actions()}
    {#if original.isOwn}<button type="button" onclick={remove}>Delete scheme</button>{/if}
    <span class="grow"></span>
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary">Save scheme</button>
  {/snippet}
</Dialog>

<style>
  .editor {
    display: grid;
    grid-template: min(820px, 100vh - 220px) / 300px minmax(0, 1fr);
    gap: var(--space-4);
  }
  ul {
    margin: 0;
    padding: 0;
    overflow-y: auto;
  }
  .side > button {
    flex: none;
  }
</style>
