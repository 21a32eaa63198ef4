import { ArrowUpRight, Bell, LogOut, Search } from 'lucide-react';
import { signOut } from './sign-out.ts';
import { useUser } from '../api/session.ts';
import { IconButton } from '../ui/Button.tsx';
import { Kbd } from '../ui/Kbd.tsx';
import { Count } from './Count.tsx';
import { NavigationGroups } from './NavigationGroups.tsx';
import { overlay } from './overlay.ts';
import { useInbox } from './use-inbox.ts';

export function Sidebar() {
  const user = useUser();
  const unread = useInbox().data?.unread;
  return (
    <>
      <nav className="shell-nav" aria-label="Admin">
        <div>
          <button type="button" className="shell-link" title="Search" onClick={() => overlay.set('palette')}>
            <Search />
            <span className="shell-label">Search</span>
            <Kbd>Mod+K</Kbd>
          </button>
          <button
            type="button"
            className="shell-link"
            title="Notifications"
            onClick={() => overlay.set('inbox')}
          >
            <Bell />
            <span className="shell-label">Notifications</span>
            <Count value={unread} of="unread" />
          </button>
          <a className="shell-link" href="/" title="View site">
            <ArrowUpRight />
            <span className="shell-label">View site</span>
          </a>
        </div>
        <NavigationGroups />
      </nav>
      <div className="shell-user">
        <span className="shell-label truncate" title={user.email}>
          {user.name} <span className="muted small">{user.role}</span>
        </span>
        <IconButton icon={LogOut} label="Sign out" onClick={signOut} />
      </div>
    </>
  );
}
