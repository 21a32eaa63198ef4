import { usePluginRoute } from 'orrery/plugin/ui';
import type { ProbeList } from '../list-probes.ts';

export type Show = 'comments' | 'findings';

export const useProbes = (query: { show: Show; probe?: string; limit: number; offset?: number }) =>
  usePluginRoute<ProbeList>('', query);
