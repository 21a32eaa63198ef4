import { keepPreviousData } from '@tanstack/react-query';
import { useAdminQuery, useLiveEvent } from '../../../components/admin/api/index.ts';
import type { ProbeList } from '../list-probes.ts';

export type Show = 'comments' | 'findings';

export function useProbes(query: { show: Show; probe?: string; limit: number; offset?: number }) {
  const result = useAdminQuery<ProbeList>('/api/admin/probes', { query, placeholderData: keepPreviousData });
  useLiveEvent(/^(?:content|notification)$/, () => void result.refetch());
  return result;
}
