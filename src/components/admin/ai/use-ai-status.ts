import type { AiStatus } from '../../../lib/ai/status.ts';
import { useAdminQuery } from '../api/index.ts';

export const STATUS_URL = '/api/admin/ai/status';

export const useAiStatus = () => useAdminQuery<AiStatus>(STATUS_URL);
