import { Suspense, type ReactNode } from 'react';
import { AdminProvider } from '../../../admin/api/index.ts';
import { Skeleton } from '../../../admin/ui/index.ts';

/** Whether its content is still loading or crashes, the rest of the page goes on. */
export function Isolated({ children }: { children: ReactNode }) {
  const loading = (
    <div className="card-body">
      <Skeleton lines={2} />
    </div>
  );
  return (
    <AdminProvider>
      <Suspense fallback={loading}>{children}</Suspense>
    </AdminProvider>
  );
}
