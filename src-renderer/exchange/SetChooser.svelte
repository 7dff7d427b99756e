<!-- @component Picks a session's annotation sets. `chosen` holds their ids, the main one first. -->
<script lang="ts">
  import type { RouteOutput } from '../../src-main/workstation/api/routes.ts';

  let { sets, chosen = $bindable() }: { sets: RouteOutput<'exchange.sets'>['sets']; chosen: string[] } = $props();

  const group = $props.id();
  const without = (id: string): string[] => chosen.filter((other) => other !== id);
</script>

<table>
  <thead><tr><th>Annotation sets</th><th>As .fqrs and .mqrs</th></tr></thead>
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
        <td>
          <input
            type="radio"
            name={group}
            aria-label="Write {name} as .fqrs and .mqrs"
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
  th:last-child {
    width: 11em;
  }
  input {
    vertical-align: middle;
  }
  tr > :last-child {
    text-align: center;
  }
</style>
