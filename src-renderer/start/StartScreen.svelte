<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Baby from '@lucide/svelte/icons/baby';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { isDesktop } from '../bridge/bridge.ts';
  import { runCommand } from '../shell/features.ts';
  import { showDialog } from '../ui/dialogs.ts';
  import RecentSessions from './RecentSessions.svelte';
  import ScenarioDialog from './ScenarioDialog.svelte';
  import TwoHearts from './TwoHearts.svelte';

  const CHOICES = [
    {
      command: 'record',
      icon: Activity,
      title: 'Start a recording',
      text: 'Connect a device, place the electrodes and watch both hearts.',
    },
    {
      command: 'open',
      icon: FolderOpen,
      title: 'Open a file',
      text: 'WFDB, EDF, a table and more. Or drop it anywhere on this window.',
    },
    {
      command: 'simulate',
      icon: Baby,
      title: 'Try a simulated patient',
      text: 'A full strip at once, with no device and no file.',
    },
  ] as const;
</script>

<div class="start">
  <header>
    <div class="stack">
      <p class="eyebrow">Fetal ECG workstation</p>
      <h1>Pinard</h1>
      <p class="muted lead">
        Tells the baby’s heartbeat from the mother’s, beat by beat, from electrodes on her abdomen.
      </p>
    </div>
    <TwoHearts />
  </header>

  <div class="choices">
    {#each CHOICES as { command, icon: Glyph, title, text } (command)}
      <button class="choice" class:primary={command === 'record'} onclick={() => runCommand(command)}>
        <Glyph strokeWidth={1.7} />
        <span><strong>{title}</strong><span class="text">{text}</span></span>
      </button>
    {/each}
    {#if isDesktop}
      <button class="quiet compact more folder" onclick={() => runCommand('openFolder')}>Open a folder…</button>
    {/if}
    <button class="quiet compact more" onclick={() => showDialog(ScenarioDialog, {})}>Choose a scenario…</button>
  </div>

  <RecentSessions />
</div>

<style>
  .start {
    display: flex;
    flex-direction: column;
    width: min(1120px, 100%);
    margin: 0 auto;
    padding: clamp(24px, 15vh - 84px, 96px) var(--space-6) var(--space-5);
  }
  header {
    display: grid;
    grid-template-columns: 1fr clamp(300px, 56vh, 540px);
    align-items: center;
    gap: var(--space-6);
    margin-bottom: clamp(20px, 3.6vh, 44px);
  }
  h1 {
    font-size: 52px;
    letter-spacing: -0.035em;
    line-height: 1;
  }
  .lead {
    max-width: 38ch;
    font-size: 18px;
  }
  .choices {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-1) var(--space-4);
  }
  .choice {
    align-items: flex-start;
    justify-content: flex-start;
    gap: 14px;
    padding: 18px 20px;
    border-radius: var(--radius-large);
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  .choice > :global(svg) {
    font-size: 22px;
  }
  .choice:not(.primary) > :global(svg),
  .more {
    color: var(--accent);
  }
  strong {
    display: block;
    margin-bottom: 2px;
    font-size: var(--text-large);
    font-weight: 600;
  }
  .choice:not(.primary) .text {
    color: var(--text-muted);
  }
  .more {
    grid-column: 3;
    justify-self: end;
  }
  .folder {
    grid-column: 2;
  }
</style>
