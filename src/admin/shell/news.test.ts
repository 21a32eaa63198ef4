import { expect, it } from 'vitest';
import { newsByItem } from './news.ts';

const ITEMS = ['/admin', '/admin/edit', '/admin/review', '/admin/deploys', '/admin/deploys/logs'];

it.each([
  ['/admin/deploys?run=1#log', '/admin/deploys'],
  ['/admin/deploys/7/', '/admin/deploys'],
  ['/admin/deploys/logs/7', '/admin/deploys/logs'],
  ['/admin/edit?slug=a&panel=review', '/admin/review'],
  ['/admin/', '/admin'],
  ['/admin/editions', undefined],
  ['https://example.com/admin/deploys', undefined],
  [undefined, undefined],
])('puts news that links to %s at %s', (href, item) => {
  expect(Object.keys(newsByItem({ notifications: [{ id: 1, href }], lastReadId: 0 }, ITEMS, {}))[0]).toBe(
    item,
  );
});

it('leaves out what was read in the list, or seen on its page', () => {
  const notifications = [4, 3, 2, 1].map((id) => ({ id, href: '/admin/deploys' }));
  const news = (seen) => newsByItem({ notifications, lastReadId: 1 }, ITEMS, seen)['/admin/deploys'];
  expect(news({})).toEqual([4, 3, 2]);
  expect(news({ '/admin/deploys': 3 })).toEqual([4]);
});
