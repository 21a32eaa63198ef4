import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { api, fieldErrorsOf } from '../../../../admin/api/index.ts';
import type { SettingsReport } from '../../server/site/report.ts';

const PAUSE_MS = 250;

/** The page at `path` with unsaved changes, and what is wrong with any of them. A wrong one is left out of the page. */
export function usePreview(report: SettingsReport, changes: Record<string, unknown>, path: string) {
  // The path waits with the changes, since a language that was just added has no page without them.
  const typed = JSON.stringify([changes, path]);
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return useQuery({
    queryKey: ['settings-preview', settled, report],
    async queryFn({ signal }) {
      const [settings, page] = JSON.parse(settled) as [Record<string, unknown>, string];
      const render = (tried: Record<string, unknown>) =>
        api.post('/api/admin/settings/preview', { json: { settings: tried, path: page }, signal });
      try {
        return { ...(await render(settings)), errors: {} as Record<string, string> };
      } catch (error) {
        const errors = fieldErrorsOf(error);
        if (!errors) throw error;
        const sound = Object.entries(settings).filter(([name]) => !(name in errors));
        return { ...(await render(Object.fromEntries(sound))), errors };
      }
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
    retry: false,
  });
}
