import { lazy, Suspense } from 'react';
import { prompting } from './run-command.ts';

const CommandForm = lazy(() => import('./CommandForm.tsx'));

export function CommandPrompt() {
  const command = prompting.useValue();
  return (
    <Suspense>
      {command && <CommandForm command={command} onClose={() => prompting.set(undefined)} />}
    </Suspense>
  );
}
