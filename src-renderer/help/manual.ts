import { type MarkdownNode, parseMarkdown } from './markdown.ts';

// The build takes these in, so Help needs neither the network nor the docs folder.
const PAGES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default' });
const PICTURES = import.meta.glob<string>('../../docs/pictures/*.png', { eager: true, import: 'default' });

/** What Help lists. The other pages open from links in these. */
export const KEY_PAGES = [
  { page: 'guide', title: 'Guide' },
  { page: 'alarms', title: 'Alarms' },
  { page: 'ctg', title: 'Reading the trace' },
  { page: 'verdict', title: 'The verdict' },
  { page: 'twins', title: 'Twins' },
  { page: 'hazards', title: 'Hazards' },
  { page: 'devices', title: 'Devices' },
  { page: 'backup', title: 'Backup' },
  { page: 'editor', title: 'Editor' },
  { page: 'studies', title: 'Studies' },
];

export async function loadPage(page: string): Promise<MarkdownNode | undefined> {
  const load = PAGES[`../../docs/${page}.md`];
  return load && parseMarkdown(await load());
}

export const pictureUrl = (pathInDocs: string): string | undefined => PICTURES[`../../docs/${pathInDocs}`];
