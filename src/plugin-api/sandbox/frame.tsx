// Draws a sandboxed plugin's component in its frame. The relay comes first: some of the kit connects as it loads.
import { onMessage, tell } from './relay.ts';
import type { ComponentType } from 'react';
import { createRoot } from 'react-dom/client';
import { AdminProvider } from '../../admin/api/AdminProvider.tsx';
import { ConfirmDialog } from '../../admin/shell/ConfirmDialog.tsx';
import { ErrorState } from '../../admin/ui/States.tsx';
import { PluginContext } from '../../features/extensions/ui/plugin-context.ts';
import type { ToFrame } from '../../features/extensions/ui/sandbox/messages.ts';
import { handOverToAdmin } from './hand-over.ts';
import '../../admin/styles/admin.css';
import './frame.css';

const propose = (text: string) => tell({ type: 'propose', text });

function followLink(event: MouseEvent): void {
  const href = (event.target as Element).closest('a')?.getAttribute('href');
  if (!href || event.defaultPrevented) return;
  event.preventDefault();
  if (!href.startsWith('#')) tell({ type: 'open', href });
}

export function drawInFrame(load: () => Promise<Record<string, ComponentType<object> | undefined>>): void {
  const container = document.body.appendChild(document.createElement('main'));
  const root = createRoot(container);
  const components = load();

  async function draw({ plugin, component, given, search }: Extract<ToFrame, { type: 'draw' }>) {
    try {
      const View = (await components)[component];
      if (!View) throw new Error(`The plugin "${plugin.id}" has no component "${component}".`);
      root.render(
        <AdminProvider>
          <PluginContext value={{ ...plugin, search }}>
            <View {...(given && { ...given, propose })} />
          </PluginContext>
          <ConfirmDialog />
        </AdminProvider>,
      );
    } catch (error) {
      root.render(<ErrorState title="This view stopped working" error={error} />);
    }
  }

  onMessage((data) => data.type === 'draw' && void draw(data));
  handOverToAdmin();
  addEventListener('click', followLink);
  new ResizeObserver(() =>
    tell({ type: 'height', height: Math.ceil(container.getBoundingClientRect().height) }),
  ).observe(container);
  tell({ type: 'ready' });
}
