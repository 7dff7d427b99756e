import { expect, expectAccessible, test } from './fixtures.ts';

test('the Help menu opens the manual, with its pictures and links, from the app alone', async ({ desktop }) => {
  const { page } = desktop;
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url()));
  const text = page.getByRole('article');

  for (const [item, title] of [
    ['hazards', 'Hazards'],
    ['alarmsHelp', 'Alarms'],
    ['readingHelp', /^Reading/],
    ['guide', /guide$/i],
  ] as const) {
    await desktop.clickMenu(item);
    await expect(text.getByRole('heading', { level: 2 })).toHaveText(title);
  }
  await expect(text.getByRole('img').first()).not.toHaveJSProperty('naturalWidth', 0);
  await expectAccessible(page);

  const listed = page.getByRole('navigation', { name: 'Pages of the manual' });
  for (const link of await listed.getByRole('link').all()) {
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
    await expect(text.getByRole('heading', { level: 2 })).toBeInViewport();
  }

  await listed.getByRole('link', { name: 'Hazards' }).click();
  await text.getByRole('link', { name: 'where the engine fails' }).click();
  await expect(text.getByRole('heading', { name: 'Where it fails' })).toBeInViewport();

  expect(requested.length).toBeGreaterThan(0);
  expect(requested.filter((url) => !url.startsWith('pinard://app/'))).toEqual([]);
});
