<script lang="ts">
  import { onMount } from 'svelte';
  import { call, isDesktop, on } from '../bridge/bridge.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import { formatCount } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { BACKUP_PROBLEMS, lastBackupWords } from './backup-problems.ts';
  import DailyBackupDialog from './DailyBackupDialog.svelte';

  const daily = query(() => call('backup.daily'));
  const plan = $derived(daily.value);
  onMount(() => on('backup.changed', daily.refresh));
</script>

{#if daily.error}
  <p class="muted">{daily.error}</p>
{:else if plan}
  {#if plan.problem}<Notice kind="error">{BACKUP_PROBLEMS[plan.problem]} {plan.cause}</Notice>{/if}
  <dl class="facts">
    <dt>Folder</dt>
    <dd>{plan.folder}</dd>
    <dt>Encryption</dt>
    <dd>{plan.recipients.join(', ') || 'None'}</dd>
    <dt>Kept</dt>
    <dd>One for each of the last {formatCount(plan.keptDays, 'day')}</dd>
    <dt>Backups</dt>
    <dd>{lastBackupWords(plan.lastAt)}</dd>
  </dl>
  <div class="row">
    <button disabled={plan.isRunning} onclick={() => call('backup.runDaily')}>Back up now</button>
    <button onclick={() => showDialog(DailyBackupDialog, { plan })}>Change…</button>
    <button onclick={() => call('backup.stopDaily')}>Turn off</button>
  </div>
{:else if plan === null}
  <p class="muted">Off. Pinard can back up each day to a folder on another disk, and warn when that fails.</p>
  {#if isDesktop}
    <div class="row"><button onclick={() => showDialog(DailyBackupDialog, {})}>Turn on…</button></div>
  {:else}
    <p class="muted">A browser cannot choose the folder. Run <code>pinard daily-backup FOLDER</code> to set it.</p>
  {/if}
{/if}
