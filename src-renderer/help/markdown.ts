import { parsers } from 'prettier/plugins/markdown';

/** The parts of a Markdown syntax tree (mdast) that the manual uses. */
export interface MarkdownNode {
  type: string;
  children?: MarkdownNode[];
  value?: string;
  /** Of a heading. */
  depth?: number;
  /** Of a list. */
  ordered?: boolean;
  url?: string;
  alt?: string;
}

/** Prettier already formats the manual, so its parser reads the pages as they were checked. */
export async function parseMarkdown(text: string): Promise<MarkdownNode> {
  const { parse } = parsers.markdown;
  return parse(text, {} as Parameters<typeof parse>[1]);
}

export const plainText = ({ value, children }: MarkdownNode): string =>
  value ?? children?.map(plainText).join('') ?? '';

/** As GitHub names it, so that one link works there and here. */
export const headingAnchor = (heading: MarkdownNode): string =>
  plainText(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** The page and heading that a link names, or undefined for one that leaves the manual. */
export function linkTarget(url: string, currentPage: string): { page: string; anchor?: string } | undefined {
  const match = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(url);
  return match ? { page: match[1] ?? currentPage, anchor: match[2] } : undefined;
}
