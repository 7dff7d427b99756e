import { existsSync, globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { headingAnchor, type MarkdownNode, parseMarkdown, plainText } from '../src-renderer/help/markdown.ts';
import { PROJECT_DIR } from './support/build.ts';

const read = (file: string) => readFileSync(path.join(PROJECT_DIR, file), 'utf8');
const flatten = (node: MarkdownNode): MarkdownNode[] => [node, ...(node.children ?? []).flatMap(flatten)];

const pages = new Map<string, MarkdownNode[]>();
for (const file of globSync(['*.md', 'docs/*.md'], { cwd: PROJECT_DIR })) {
  pages.set(file, flatten(await parseMarkdown(read(file))));
}

test('every link between the pages leads to a file, and to a heading in it', () => {
  const broken = [...pages].flatMap(([file, nodes]) =>
    nodes
      .filter(({ type, url }) => type === 'link' && !/^https?:/.test(url ?? ''))
      .filter(({ url = '' }) => {
        const [name, anchor] = url.split('#');
        const target = name ? path.join(path.dirname(file), name) : file;
        if (!anchor) return !existsSync(path.join(PROJECT_DIR, target));
        return !pages.get(target)?.some((node) => node.type === 'heading' && headingAnchor(node) === anchor);
      })
      .map(({ url }) => `${file}: ${url}`),
  );
  expect(broken).toEqual([]);
});

test('every hazard names a test, and every test that is named exists', () => {
  const testFiles = globSync('test/**/*.{test,spec}.ts', { cwd: PROJECT_DIR });
  const titlesIn = (name: string) =>
    testFiles
      .filter((file) => path.basename(file) === name)
      .flatMap((file) =>
        [...read(file).matchAll(/(?:\b(?:test|it)|\))\(\s*(['"`])(.+?)\1,/g)].map((match) => match[2]),
      );

  const rows = pages.get(path.join('docs', 'hazards.md'))?.filter(({ type }) => type === 'tableRow') ?? [];
  expect(rows.length).toBeGreaterThan(1);
  for (const { children = [] } of rows.slice(1)) {
    const [hazard, , tests] = children.map(plainText);
    for (const named of tests.split('; ')) {
      const [, file, words] = /^(\S+): "(.+)"$/.exec(named) ?? [];
      expect(titlesIn(file), `${hazard}: ${named}`).toContainEqual(expect.stringContaining(words));
    }
  }
});
