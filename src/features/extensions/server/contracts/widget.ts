import type { User } from '../../../../lib/platform/user.ts';
import type { Catalog } from '../../../../lib/catalog/catalog.ts';
import type { Restricted } from './restricted.ts';
import type { Connection } from './service.ts';
import type { Card } from './card.ts';
import type { Category } from './categories.ts';

export interface WidgetContext {
  user: User;
  catalog: Catalog;
  /** The user's own services of the widget's `kinds`. */
  services: Connection[];
}

export interface Widget extends Restricted {
  id: string;
  title: string;
  description: string;
  category: Category;
  /** The kinds of service that it shows. */
  kinds?: string[];
  /** Whether it has anything to show. By default: it needs no service, or the user has one. */
  connected?(context: WidgetContext): boolean;
  /** One card for the widget… */
  load?(context: WidgetContext): Card | Promise<Card>;
  /** …or one for each service, which fails by itself… */
  loadEach?(service: Connection, context: WidgetContext): Promise<Card>;
  /** …or the name of an export of the manifest's `components` module. */
  component?: string;
}
