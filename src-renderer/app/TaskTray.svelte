<script lang="ts">
  import Progress from '../ui/Progress.svelte';
  import { cancelTask, runningTasks } from '../shell/tasks.svelte.ts';

  const SHOWN_TASKS = 3;
  const waiting = $derived(runningTasks().slice(SHOWN_TASKS));
</script>

{#if runningTasks().length > 0}
  <section class="card stack" aria-label="Work under way">
    {#each runningTasks().slice(0, SHOWN_TASKS) as task (task.id)}
      <Progress label={task.title} fraction={task.fraction} oncancel={() => cancelTask(task)} />
    {/each}
    {#if waiting.length > 0}
      <div class="row compact">
        <span class="muted grow">and {waiting.length} more</span>
        <button onclick={() => runningTasks().forEach(cancelTask)}>Cancel all</button>
      </div>
    {/if}
  </section>
{/if}

<style>
  section {
    position: fixed;
    z-index: 5;
    right: var(--space-5);
    bottom: var(--space-5);
    width: 380px;
    box-shadow: var(--shadow);
    /* Work that ends at once never flashes up. */
    animation: appear 0.15s 0.25s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
