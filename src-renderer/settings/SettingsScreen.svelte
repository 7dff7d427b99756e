<script lang="ts">
  import { isOffered } from '../shell/account.svelte.ts';
  import { runCommand, settingsSections } from '../shell/features.ts';
  import Lazy from '../shell/Lazy.svelte';
  import Page from '../ui/Page.svelte';
</script>

<Page title="Settings" narrow>
  {#snippet actions()}<button onclick={() => runCommand('about')}>About Pinard</button>{/snippet}
  {#each settingsSections.filter(isOffered) as { title, load } (title)}
    <section class="card stack" aria-label={title}>
      <h2>{title}</h2>
      <Lazy {load} props={{}} />
    </section>
  {/each}
</Page>

<style>
  section {
    gap: var(--space-4);
    padding: 20px var(--space-5) var(--space-5);
  }
</style>
