import { Bell, Menu, Search, X } from 'lucide-react';
import { lazy, Suspense, useEffect } from 'react';
import { island } from '../api/AdminProvider.tsx';
import { session } from '../api/session.ts';
import { EDITOR_HINT } from '../../lib/platform/editor-hint.ts';
import { hasRole } from '../../lib/platform/user.ts';
import { IconButton } from '../ui/Button.tsx';
import { guardFields, useShortcuts } from '../ui/keyboard.ts';
import { CommandPrompt } from './commands/CommandPrompt.tsx';
import { ConfirmDialog } from './ConfirmDialog.tsx';
import { Count } from './Count.tsx';
import { Logo } from './Logo.tsx';
import { overlay, closeOverlay } from './overlay.ts';
import { Palette } from './palette/Palette.tsx';
import { Sidebar } from './Sidebar.tsx';
import { Toasts } from './Toasts.tsx';
import { useInbox } from './use-inbox.ts';
import { useLiveShell } from './use-live-shell.ts';
import { useModal } from '../ui/use-modal.ts';

const InboxDialog = lazy(() => import('./InboxDialog.tsx'));

function MenuDrawer() {
  return (
    <dialog className="shell-drawer" aria-label="Menu" {...useModal(closeOverlay, { closeOnBackdrop: true })}>
      <div className="shell-head">
        <Logo />
        <IconButton icon={X} label="Close" data-autofocus onClick={closeOverlay} />
      </div>
      <Sidebar />
    </dialog>
  );
}

function offerEditLinks() {
  try {
    if (hasRole(session.user, 'member')) localStorage.setItem(EDITOR_HINT, '1');
  } catch {
    // With storage blocked or full, public pages only lack the link.
  }
}

function Shell() {
  const open = overlay.useValue();
  const unread = useInbox().data?.unread;
  useLiveShell();
  useEffect(offerEditLinks, []);
  useEffect(guardFields, []);
  // Inside the editor's text, the same keys insert a link.
  useShortcuts({ 'Mod+K': () => overlay.set(overlay.get() === 'palette' ? undefined : 'palette') });

  return (
    <>
      <header className="shell">
        <a className="button shell-skip" href="#main">
          Skip to content
        </a>
        <div className="shell-head">
          <IconButton
            className="shell-phone"
            icon={Menu}
            label="Menu"
            aria-haspopup="dialog"
            onClick={() => overlay.set('menu')}
          />
          <Logo />
          <IconButton
            className="shell-phone"
            icon={Search}
            label="Search"
            onClick={() => overlay.set('palette')}
          />
          <IconButton
            className="shell-phone"
            icon={Bell}
            label={unread ? `Notifications, ${unread} unread` : 'Notifications'}
            onClick={() => overlay.set('inbox')}
          >
            <Count value={unread} of="unread" />
          </IconButton>
        </div>
        <Sidebar />
      </header>
      {open === 'menu' && <MenuDrawer />}
      {open === 'palette' && <Palette />}
      {open === 'inbox' && (
        <Suspense>
          <InboxDialog />
        </Suspense>
      )}
      <CommandPrompt />
      <ConfirmDialog />
      <Toasts />
    </>
  );
}

export default island(Shell);
