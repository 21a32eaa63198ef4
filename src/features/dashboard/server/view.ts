import * as z from 'zod';
import type { User } from '../../../lib/platform/user.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { accessOf, sitePlugins } from '../../extensions/server/index.ts';
import { assignedTo } from './profiles/assignments.ts';
import { packUpward } from './profiles/layout.ts';
import { listProfiles } from './profiles/profile-store.ts';
import { placementSchema, themeSchema } from './profiles/profile.ts';
import { chooseTab, resolveProfiles } from './profiles/resolve.ts';
import { CATEGORIES, type Card, type Widget, type WidgetContext } from '../../extensions/index.ts';
import { listWidgets } from './widgets/list-widgets.ts';
import { loadCards } from './widgets/load-cards.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { connectAll } from './services/connections.ts';
import { listServices } from './services/service-store.ts';
import { maySee } from './services/service.ts';

export const widgetSummary = z.object({
  id: z.string(),
  title: z.string(),
  description: z.string(),
  category: z.enum(CATEGORIES),
  plugin: z.string().optional(),
  component: z.string().optional(),
});

export const dashboardView = z.object({
  profile: z.object({ id: z.string(), name: z.string(), theme: themeSchema }),
  tabs: z.array(z.object({ id: z.string(), name: z.string() })),
  widgets: z.array(widgetSummary),
  layout: z.array(placementSchema).optional(),
  /** The profile's widgets that have nothing to show until something is set up. */
  unconnected: z.array(widgetSummary),
});

export const panelSummary = z.object({ id: z.string(), plugin: z.string(), component: z.string() });

export type WidgetSummary = z.infer<typeof widgetSummary>;
export type DashboardView = z.infer<typeof dashboardView>;
export type PanelSummary = z.infer<typeof panelSummary>;

/** Reads the user's services once, and returns what gives each widget its share of them. */
async function contextsFor(user: User): Promise<(widget: Widget) => WidgetContext> {
  const own = await connectAll((await listServices()).filter((service) => maySee(service, user)));
  return ({ kinds = [] }) => ({
    user,
    catalog: getCatalog(),
    services: own.filter(({ kind }) => kinds.includes(kind)),
  });
}

export function summarise(widget: Widget & { plugin?: string }): WidgetSummary {
  const { id, title = id, description = '', plugin, component } = widget;
  const category = CATEGORIES.includes(widget.category) ? widget.category : 'Tools';
  return { id, title, description, category, plugin, component };
}

function isConnected(widget: Widget, context: WidgetContext): boolean {
  try {
    return widget.connected?.(context) ?? (!widget.kinds || context.services.length > 0);
  } catch {
    // Shown, so that its own card can say what is wrong.
    return true;
  }
}

async function widgetAccessOf(user: User): Promise<(widget: Widget) => boolean> {
  const mayUse = await accessOf(user);
  return (widget) => mayUse(widget) && !getCatalog().hidden.widgets.includes(widget.id);
}

/** What `/admin` shows a user, on the tab that they ask for. It calls no service. */
export async function viewFor(user: User, tab?: string): Promise<DashboardView> {
  const [profiles, assigned, all, mayUse, contextOf] = await Promise.all([
    listProfiles(),
    assignedTo(user.id),
    listWidgets(),
    widgetAccessOf(user),
    contextsFor(user),
  ]);
  const { tabs, active } = chooseTab(resolveProfiles(profiles, assigned, user.role), tab);
  const named = active.widgets.flatMap((id) => all.find((widget) => widget.id === id) ?? []);
  // A role's default is nobody's choice, so it also shows the services that none of its own widgets would.
  const covered = named.flatMap(({ kinds = [] }) => kinds);
  const isDefault = !profiles.some(({ id }) => assigned.includes(id));
  const shared = all.filter(
    (widget) => isDefault && contextOf(widget).services.some(({ kind }) => !covered.includes(kind)),
  );
  const usable = [...named, ...shared].filter(mayUse);
  const shown = usable.filter((widget) => isConnected(widget, contextOf(widget)));
  return {
    profile: { id: active.id, name: active.name, theme: active.theme },
    tabs: tabs.map(({ id, name }) => ({ id, name })),
    widgets: shown.map(summarise),
    layout:
      active.layout && packUpward(active.layout.filter(({ id }) => shown.some((widget) => widget.id === id))),
    unconnected: usable.filter((widget) => !shown.includes(widget)).map(summarise),
  };
}

export async function cardsFor(user: User, id: string): Promise<Card[]> {
  const [all, mayUse, contextOf] = await Promise.all([
    listWidgets(),
    widgetAccessOf(user),
    contextsFor(user),
  ]);
  const widget = all.find((candidate) => candidate.id === id);
  if (!widget) throw new HttpError(404, 'not_found', `There is no widget "${id}".`);
  if (!mayUse(widget))
    throw new HttpError(403, 'forbidden', 'This widget is switched off, or is not open to your role.');
  return loadCards(widget, contextOf(widget));
}

export async function panelsFor(user: User): Promise<PanelSummary[]> {
  const [panels, mayUse] = await Promise.all([sitePlugins().extensions('panel'), accessOf(user)]);
  return panels
    .filter(({ extension }) => mayUse(extension))
    .map(({ plugin, extension: { id, component } }) => ({ id, plugin, component }));
}
