<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { PORTLESS_TITLES } from '../../src-dsp/devices/device.ts';
  import { MAX_BEDS } from '../../src-dsp/model/limits.ts';
  import { addBed, BED_LABEL_HINT } from '../bed/add-bed.ts';
  import type { BedView } from '../bed/bed-view.svelte.ts';
  import { ward } from '../bed/ward.svelte.ts';
  import { call } from '../bridge/bridge.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import TextDialog from '../ui/TextDialog.svelte';
  import OutputDialog from './OutputDialog.svelte';

  const OUTPUT_STATES = { sending: 'Sending', waiting: 'Waiting for the station', failed: 'Cannot send' };

  const rename = ({ id, label: text }: BedView): Promise<unknown> =>
    showDialog(TextDialog, {
      title: 'Rename the bed',
      label: 'Label',
      hint: BED_LABEL_HINT,
      text,
      save: (label) => call('beds.rename', { id, label }),
    });
</script>

<p class="muted">Pinard watches up to {MAX_BEDS} beds at once. With more than one, the Ward screen shows them all.</p>
{#each ward.beds as bed, index (bed.id)}
  {@const { device, output } = bed.summary}
  <div class="row compact">
    <strong>{bed.label}</strong>
    <span class="grow muted truncate">{device ? (device.port ?? PORTLESS_TITLES[device.device]) : ''}</span>
    {#if output}<span class="badge" title={output.problem}>{OUTPUT_STATES[output.state]} on {output.port}</span>{/if}
    <button aria-label="Central station for {bed.label}" onclick={() => showDialog(OutputDialog, { bed: bed.summary })}>
      Central station…
    </button>
    <button aria-label="Rename {bed.label}" onclick={() => rename(bed)}>Rename…</button>
    {#if index > 0}
      <button aria-label="Remove {bed.label}" onclick={() => call('beds.remove', { id: bed.id })}>Remove</button>
    {/if}
  </div>
{/each}
<div class="row"><button disabled={ward.beds.length >= MAX_BEDS} onclick={addBed}><Plus />Add a bed…</button></div>
