import { useState } from 'react';
import { useSwitchedRoute } from '../../../admin/api/use-switched-route.ts';

/** The widgets of the chosen profile, which the address remembers. */
export function useView() {
  const [tab, setTab] = useState(() => new URLSearchParams(location.search).get('profile') ?? undefined);
  const query = useSwitchedRoute('/api/admin/dashboard/view', { query: { profile: tab } });

  function choose(id: string) {
    const url = new URL(location.href);
    url.searchParams.set('profile', id);
    history.replaceState(history.state, '', url);
    setTab(id);
  }

  return { query, choose, chosen: query.isPlaceholderData && tab ? tab : query.data?.profile.id };
}
