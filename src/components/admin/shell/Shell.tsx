import { island } from '../api/AdminProvider.tsx';
import { ConfirmDialog } from './ConfirmDialog.tsx';
import { Toasts } from './Toasts.tsx';

function Shell() {
  return (
    <>
      <ConfirmDialog />
      <Toasts />
    </>
  );
}

export default island(Shell);
