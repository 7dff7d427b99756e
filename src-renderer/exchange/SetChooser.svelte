<!-- @component Picks a session's annotation sets. `chosen` holds their ids, the main one first. -->
<script lang="ts">
  import { setSuffixes } from '../../src-dsp/wording/set-suffix.ts';
  import type { RouteOutput } from '../../src-main/app/routes.ts';

  let { sets, chosen = $bindable() }: { sets: RouteOutput<'exchange.sets'>['sets']; chosen: string[] } = $props();

  const group = $props.id();
  const suffixes = $derived(setSuffixes(chosen.map((id) => sets.find((set) => set.id === id)?.kind ?? 'own')));
  const without = (id: string): string[] => chosen.filter((other) => other !== id);
</script>

<table>
  <thead><tr><th>Annotation sets</th><th>Written as</th><th>Main set</th></tr></thead>
  <tbody>
    {#each sets as { id, name, isFinal } (id)}
      <tr>
        <td>
          <label class="row">
            <input
              type="checkbox"
              checked={chosen.includes(id)}
              onchange={(event) => (chosen = event.currentTarget.checked ? [...chosen, id] : without(id))}
            />
            <span class="truncate">{name}</span>
            {#if isFinal}<span class="badge">Final</span>{/if}
          </label>
        </td>
        <td class="muted">{chosen.includes(id) ? `.fqrs${suffixes[chosen.indexOf(id)]}` : ''}</td>
        <td>
          <input
            type="radio"
            name={group}
            aria-label="Make {name} the main set"
            checked={chosen[0] === id}
            onchange={() => (chosen = [id, ...without(id)])}
          />
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    table-layout: fixed;
  }
  th + th {
    width: 8.5em;
  }
  input {
    vertical-align: middle;
  }
  tr > :last-child {
    text-align: center;
  }
</style>
