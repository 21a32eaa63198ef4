import { ChevronRight } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Count } from './Count.tsx';
import { isCurrent, useNavigation } from './navigation.ts';
import { newsByItem } from './news.ts';
import { recall, remember } from './remembered.ts';
import { useCounts } from './use-counts.ts';
import { useInbox } from './use-inbox.ts';

/** How much news each page has. Opening a page clears its own. */
function useNews(addresses: string[]): (href: string) => number {
  const news = newsByItem(useInbox().data, addresses, recall('seen'));
  const here = addresses.findLast(isCurrent) ?? '';
  const newest = news[here]?.[0];
  useEffect(() => {
    if (newest) remember('seen', { ...recall('seen'), [here]: newest });
  }, [here, newest]);
  return (href) => (href !== here && news[href]?.length) || 0;
}

export function NavigationGroups() {
  const groups = useNavigation();
  const counts = useCounts().data;
  const newsAt = useNews(groups.flatMap(({ pages }) => pages.map(({ href }) => href)));
  // The last answer stands in for the next, so that the groups don't move after each load.
  const uses = counts?.uses ?? recall<boolean>('uses');
  useEffect(() => counts && remember('uses', counts.uses), [counts]);
  const [chosenBefore] = useState(() => recall<boolean>('groups'));
  const [chosen, setChosen] = useState<Record<string, boolean>>({});

  return groups.map(({ label, pages, use }) => {
    const open =
      chosen[label] ??
      (pages.some(({ href }) => isCurrent(href)) || (chosenBefore[label] ?? (!use || Boolean(uses[use]))));
    function fold() {
      setChosen({ ...chosen, [label]: !open });
      remember('groups', { ...recall('groups'), [label]: !open });
    }
    return (
      <div key={label} role="group" aria-label={label}>
        <button
          type="button"
          className="shell-link shell-group"
          title={label}
          aria-expanded={open}
          onClick={fold}
        >
          <span className="shell-label">{label}</span>
          {!open && <Count value={pages.reduce((sum, { href }) => sum + newsAt(href), 0)} of="new" />}
          <ChevronRight />
        </button>
        {open &&
          pages.map(({ href, label: name, icon: Icon }) => (
            <a
              key={href}
              className="shell-link"
              href={href}
              title={name}
              aria-current={isCurrent(href) ? 'page' : undefined}
            >
              <Icon />
              <span className="shell-label">{name}</span>
              {href === '/admin/review' && counts?.waiting ? (
                <Count value={counts.waiting} of="waiting" />
              ) : (
                <Count value={newsAt(href)} of="new" />
              )}
            </a>
          ))}
      </div>
    );
  });
}
