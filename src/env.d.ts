declare module 'cloudflare:workers' {
  import { CloudflareWorkersModule } from '@cloudflare/workers-types';
  export = CloudflareWorkersModule;
}

declare module '*?worker-text' {
  const text: string;
  export default text;
}

declare module 'virtual:orrery-build-id' {
  const id: string;
  export default id;
}

declare module 'virtual:orrery-custom-css';

/** What the Content-Security-Policy must allow for Astro's islands. The integration defines it, and the next. */
declare const ISLAND_POLICY: { scripts: string; style: string; onPublicPages: boolean };

/** The `adminRoutes` option. */
declare const SITE_ADMIN_ROUTES: {
  route: string;
  label?: string;
  role: import('./lib/platform/user.ts').Role;
}[];

/** The files of the site's own `src/pages/`, less the admin's. */
declare const SITE_PAGES: string[];

declare namespace App {
  interface Locals {
    /** Set on every admin route, and on no other. */
    user?: import('./lib/platform/user.ts').User;
    /** Set on every admin page. */
    flags?: Record<string, boolean>;
    pluginPages?: import('./admin/api/session.ts').Session['pluginPages'];
    /** Why /admin/forbidden is shown in place of the page that was asked for. */
    refusal?: string;
    /** The page draws diagrams, which style themselves inline. */
    inlineStyles?: boolean;
    /** Set on public pages, if the site has any. */
    addOns?: import('./theme/site/add-ons.ts').AddOns;
    takesComments?: boolean;
  }
}
