<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { call } from '../../bridge/bridge.ts';
  import type { Session } from '../../shell/feature.ts';
  import { runningTasks } from '../../shell/tasks.svelte.ts';
  import { formatCount } from '../../ui/format.ts';
  import RangeFields from '../../ui/RangeFields.svelte';
  import { errorMessage } from '../../ui/toasts.svelte.ts';
  import { readRange } from '../../ui/typed-range.ts';
  import { choices, chosenMethods } from '../common/choices.svelte.ts';
  import { ecgChannels } from '../common/leads.ts';
  import MethodList from './MethodList.svelte';
  import type { Method } from './types.ts';

  interface Props {
    session: Session;
    methods: Method[];
    /** Why the last run, or some of its methods, did not go ahead. */
    refusals: string[];
  }

  let { session, methods, refusals = $bindable() }: Props = $props();
  let range = $state({ from: '', to: '' });
  let unused = $state<Record<string, boolean>>({});

  const channels = $derived(ecgChannels(session));
  const labels = $derived([...new Set(channels.map(({ label }) => label))]);
  const used = $derived(channels.filter(({ label }) => !unused[label]));
  const able = $derived(methods.filter((method) => !lack(method)));
  const chosen = $derived(chosenMethods(able));
  const isRunning = $derived(runningTasks().some(({ kind, sessionId }) => kind === 'lab' && sessionId === session.id));

  function lack({ id, leads }: Method): string | undefined {
    if (used.length === 0) return 'needs a lead';
    if (leads === 'several' && used.length < 2) return 'needs two leads';
    const isChestNamed = (choices.parameters[id]?.chestLead ?? 'auto') !== 'auto';
    if (leads === 'chest' && !isChestNamed && !used.some(({ role }) => role === 'thoracic'))
      return 'needs a chest lead';
  }

  async function run(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isRunning) return;
    let stretch: ReturnType<typeof readRange>;
    try {
      stretch = readRange(range, session.durationSeconds);
    } catch (error) {
      refusals = [errorMessage(error)];
      return;
    }
    refusals = [];
    ({ refusals } = await call('lab.run', {
      id: session.id,
      ...stretch,
      leads: used.length < channels.length ? used.map(({ label }) => label) : undefined,
      methods: chosen,
    }));
  }
</script>

<form class="stack" onsubmit={run}>
  <RangeFields bind:range durationSeconds={session.durationSeconds} />

  <details>
    <summary>Leads: {used.length < channels.length ? `${used.length} of` : 'all'} {channels.length}</summary>
    <div class="pair leads">
      {#each labels as label (label)}
        <label class="row">
          <input type="checkbox" bind:checked={() => !unused[label], (isUsed) => (unused[label] = !isUsed)} />
          <span class="truncate">{label}</span>
        </label>
      {/each}
    </div>
  </details>

  <MethodList {methods} {lack} />

  <button class="primary" disabled={chosen.length === 0} aria-disabled={isRunning}>
    <Play />{isRunning ? 'Running…' : `Run ${formatCount(chosen.length, 'method')}`}
  </button>
</form>

<style>
  form {
    flex: 1;
    gap: var(--space-2);
    min-height: 0;
  }

  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }

  .leads {
    max-height: 150px;
    padding: var(--space-2) var(--space-1);
    overflow-y: auto;
  }

  .primary {
    flex: none;
    min-height: 36px;
  }
</style>
