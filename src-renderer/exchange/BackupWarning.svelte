<!-- @component Says above every screen that the daily backup is not being made. It is no alarm, and makes no sound. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { call, on, onConnection } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { BACKUP_PROBLEMS, lastBackupWords } from './backup-problems.ts';

  /** One shift. The bar takes room from the strip, and whoever is on duty may be unable to mend its cause. */
  const HIDDEN_HOURS = 8;

  const status = query(() => call('backup.dailyStatus'));
  const problem = $derived(status.value?.problem);
  let isHidden = $state(false);

  onMount(() => on('backup.changed', status.refresh));
  onMount(() => onConnection((isConnected) => isConnected && status.refresh()));
  $effect(() => {
    if (!problem) isHidden = false;
    if (!isHidden) return;
    const timer = setTimeout(() => (isHidden = false), HIDDEN_HOURS * 3_600_000);
    return () => clearTimeout(timer);
  });
</script>

{#if status.value && problem && !isHidden}
  <section aria-label="Backup warning">
    <Notice kind="error">
      <strong>{BACKUP_PROBLEMS[problem]}</strong>
      {lastBackupWords(status.value.lastAt)}
      {problem === 'missing'
        ? 'Plug the disk in.'
        : account.isAdmin
          ? 'See Settings → Daily backup.'
          : 'Tell an admin.'}
      {#snippet actions()}<button onclick={() => (isHidden = true)}>Hide for {HIDDEN_HOURS} hours</button>{/snippet}
    </Notice>
  </section>
{/if}

<style>
  section {
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
</style>
