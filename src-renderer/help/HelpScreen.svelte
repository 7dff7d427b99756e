<script lang="ts">
  import { href } from '../shell/router.svelte.ts';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import { KEY_PAGES, loadPage } from './manual.ts';
  import Markdown from './Markdown.svelte';

  let { params }: { params: string[] } = $props();
  const page = $derived(params[0] ?? KEY_PAGES[0].page);
  const anchor = $derived(params[1] ?? '');

  function scrollToAnchor(text: HTMLElement): void {
    const heading = text.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`);
    const scroll = (): void => (heading ? heading.scrollIntoView() : text.scrollTo(0, 0));
    // Pictures above the heading move it as they load.
    void Promise.allSettled([...text.querySelectorAll('img')].map((picture) => picture.decode())).then(scroll);
  }
</script>

<Page title="Help" flush>
  <div class="help">
    <nav aria-label="Pages of the manual">
      {#each KEY_PAGES as listed (listed.page)}
        <a href={href('help', listed.page)} aria-current={listed.page === page ? 'page' : undefined}>{listed.title}</a>
      {/each}
    </nav>
    {#await loadPage(page) then root}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long page must scroll by keyboard) -->
      <article class="grow" tabindex="0" {@attach scrollToAnchor}>
        {#if root}
          <Markdown {root} {page} />
        {:else}
          <Notice>The manual has no such page. Choose one on the left.</Notice>
        {/if}
      </article>
    {/await}
  </div>
</Page>

<style>
  .help {
    display: flex;
    flex: 1;
    min-height: 0;
    background: var(--surface);
  }
  nav {
    flex: none;
    width: 180px;
    padding: var(--space-3);
    border-right: 1px solid var(--border);
  }
  a {
    display: block;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    color: var(--text);
    text-decoration: none;
  }
  a:hover {
    background: var(--surface-sunken);
  }
  a[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 550;
  }
  article {
    padding: var(--space-5);
    overflow: auto;
    outline-offset: -2px;
  }
</style>
