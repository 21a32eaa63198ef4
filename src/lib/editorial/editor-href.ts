import type { Address } from '../document/address.ts';

export function editorHref({ collection, slug }: Address): string {
  return `/admin/edit?${new URLSearchParams({ collection, slug })}`;
}
