<script lang="ts">
  import type { Scheme } from '../../src-dsp/model/scheme.ts';
  import type { Contact } from '../../src-main/ward/placement/verdict.ts';
  import { describePlace } from './places.ts';
  import WireChip from './WireChip.svelte';

  let { scheme, contacts }: { scheme: Scheme; contacts?: Record<string, Contact> } = $props();

  const FIRST = ['Find the fetal lie, by ultrasound if you can.', 'Clean each spot with alcohol, and let it dry.'];
  const LAST = 'Clip on the wires, and keep them still.';
  const CONTACT_NAMES: Record<Contact, string> = { good: 'Good', poor: 'Noisy', off: 'Off' };
</script>

<h3>Steps</h3>
<ol>
  {#each [...FIRST, ...scheme.steps, LAST] as step, index (index)}
    <li>
      <!-- A step names a wire in braces. -->
      {#each step.split(/[{}]/) as part, p (p)}{#if p % 2}<WireChip name={part} />{:else}{part}{/if}{/each}
    </li>
  {/each}
</ol>

<table aria-label="Electrodes">
  <thead>
    <tr>
      <th>Wire</th><th>Place</th>{#if contacts}<th>Contact</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each scheme.electrodes as electrode (electrode.name)}
      {@const contact = contacts?.[electrode.name]}
      <tr>
        <th scope="row"><WireChip name={electrode.name} /></th>
        <td>{describePlace(electrode)}</td>
        {#if contacts}<td class:faulty={contact && contact !== 'good'}>
            {contact ? CONTACT_NAMES[contact] : '–'}
          </td>{/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  ol {
    display: grid;
    gap: var(--space-1);
    margin: calc(-1 * var(--space-2)) 0 0;
    padding-left: 20px;
  }
  li::marker {
    color: var(--text-muted);
  }
  table {
    font-size: 13px;
  }
  th,
  td {
    padding: var(--space-1) var(--space-2) var(--space-1) 0;
  }
  .faulty {
    font-weight: 700;
  }
</style>
