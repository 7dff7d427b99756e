<!-- @component A page of the manual. Raw HTML, which there holds only comments, is left out. -->
<script lang="ts">
  import { href } from '../shell/router.svelte.ts';
  import { pictureUrl } from './manual.ts';
  import { headingAnchor, linkTarget, type MarkdownNode } from './markdown.ts';

  let { root, page }: { root: MarkdownNode; page: string } = $props();

  const PLAIN_TAGS: Record<string, string> = {
    paragraph: 'p',
    strong: 'strong',
    emphasis: 'em',
    listItem: 'li',
    blockquote: 'blockquote',
  };
</script>

{#snippet inside({ children = [] }: MarkdownNode)}
  {#each children as child (child)}{@render show(child)}{/each}
{/snippet}

{#snippet row({ children = [] }: MarkdownNode, tag: 'th' | 'td')}
  <tr>
    {#each children as cell (cell)}<svelte:element this={tag}>{@render inside(cell)}</svelte:element>{/each}
  </tr>
{/snippet}

{#snippet show(node: MarkdownNode)}
  {#if node.type === 'text'}
    {node.value}
  {:else if node.type === 'inlineCode'}
    <code>{node.value}</code>
  {:else if node.type === 'code'}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a wide example must scroll by keyboard) -->
    <pre tabindex="0">{node.value}</pre>
  {:else if node.type === 'heading'}
    <!-- One level down, under the screen's own title. -->
    <svelte:element this={`h${(node.depth ?? 1) + 1}`} data-anchor={headingAnchor(node)}>
      {@render inside(node)}
    </svelte:element>
  {:else if node.type === 'list'}
    <svelte:element this={node.ordered ? 'ol' : 'ul'}>{@render inside(node)}</svelte:element>
  {:else if node.type === 'table'}
    {@const [head, ...body] = node.children ?? []}
    <table>
      <thead>{@render row(head, 'th')}</thead>
      <tbody>
        {#each body as line (line)}{@render row(line, 'td')}{/each}
      </tbody>
    </table>
  {:else if node.type === 'image'}
    <img src={pictureUrl(node.url ?? '')} alt={node.alt} />
  {:else if node.type === 'link'}
    {@const target = linkTarget(node.url ?? '', page)}
    {#if target}
      <a href={href('help', target.page, target.anchor ?? '')}>{@render inside(node)}</a>
    {:else}
      <!-- The window cannot leave Pinard. -->
      <span title={node.url}>{@render inside(node)}</span>
    {/if}
  {:else if node.type in PLAIN_TAGS}
    <svelte:element this={PLAIN_TAGS[node.type]}>{@render inside(node)}</svelte:element>
  {/if}
{/snippet}

<div class="page">{@render inside(root)}</div>

<style>
  .page {
    max-width: 960px;
    margin: 0 auto;
    font-size: 15px;
    line-height: 1.55;
  }
  .page > :global(*) {
    margin: 0 0 var(--space-3);
  }
  .page > :global(h2) {
    font-size: var(--text-title);
  }
  .page > :global(:is(h3, h4)) {
    padding-top: var(--space-4);
  }
  .page > :global(h3) {
    font-size: var(--text-large);
  }
  table {
    font-size: var(--text-body);
  }
  table :global(:is(th, td)) {
    vertical-align: top;
    white-space: normal;
  }
  code,
  pre {
    padding: 1px var(--space-1);
    border-radius: 4px;
    background: var(--surface-sunken);
    font-size: 0.9em;
  }
  pre {
    padding: var(--space-3);
    overflow-x: auto;
  }
  img {
    max-width: 100%;
    max-height: 540px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    vertical-align: top;
  }
</style>
