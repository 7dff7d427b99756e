<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import { shortcutGroups } from '../ui/shortcuts.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  const KEY_CAPS: Record<string, string> = {
    ArrowLeft: '←',
    ArrowRight: '→',
    ArrowUp: '↑',
    ArrowDown: '↓',
    PageUp: 'PgUp',
    PageDown: 'PgDn',
    Escape: 'Esc',
    Delete: 'Del',
    Backspace: '⌫',
  };
  const COLUMN_PX = 390;
  const ROWS_PER_COLUMN = 16;

  const keyCap = (key: string): string => key.replace(/[A-Za-z]+/g, (name) => KEY_CAPS[name] ?? name);

  // The screen's own keys are the ones asked about, so they come first.
  const ALWAYS_BOUND = ['Alarms', 'Everywhere'];
  const groups = shortcutGroups().toSorted((a, b) => ALWAYS_BOUND.indexOf(a.title) - ALWAYS_BOUND.indexOf(b.title));
  const columns = Math.min(3, Math.ceil(groups.flatMap((group) => group.shortcuts).length / ROWS_PER_COLUMN));
</script>

<Dialog title="Keys" widthPx={40 + columns * COLUMN_PX} {onclose}>
  <div class="groups" style:columns>
    {#each groups as group (group)}
      <section>
        <h3 class="eyebrow">{group.title}</h3>
        <dl>
          {#each group.shortcuts as shortcut (shortcut)}
            <div class="row">
              <dt class="grow">{shortcut.label}</dt>
              <dd>
                {#each shortcut.keys as key (key)}<kbd>{keyCap(key)}</kbd>{/each}
              </dd>
            </div>
          {/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    column-gap: var(--space-6);
    font-size: 13px;
  }
  section {
    padding-bottom: var(--space-4);
    break-inside: avoid;
  }
  .row {
    padding: 2px 0;
    border-bottom: 1px solid var(--grid-minor);
  }
  dd {
    display: flex;
    gap: 3px;
  }
</style>
