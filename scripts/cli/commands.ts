import type { Command } from 'commander';

interface Listing {
  summary: string;
  /** Only the command that was asked for is loaded. */
  load(): Promise<{ default(command: Command): void }>;
}

export const COMMANDS: Record<string, Listing> = {
  new: {
    summary: 'create a site, optionally from an existing blog',
    load: () => import('./commands/new.ts'),
  },
  import: {
    summary: "bring in another generator's site, or an export",
    load: () => import('./commands/import.ts'),
  },
  check: {
    summary: 'list dead addresses, broken links, missing images and whatever a page drops',
    load: () => import('./commands/check.ts'),
  },
  upgrade: {
    summary: 'move a site to a newer Orrery',
    load: () => import('./commands/upgrade.ts'),
  },
  plugin: {
    summary: 'find, add, create, sign and verify plugins',
    load: () => import('./commands/plugin.ts'),
  },
  serve: {
    summary: 'run the site for production on this machine',
    load: () => import('./commands/serve.ts'),
  },
  forge: {
    summary: 'set up the repository, webhook and secrets; for Gitea also Access, tunnel and DNS',
    load: () => import('./commands/forge.ts'),
  },
  deploy: {
    summary: 'build, check the content, migrate and deploy to Cloudflare',
    load: () => import('./commands/deploy.ts'),
  },
  rollback: { summary: 'return to the previous version', load: () => import('./commands/rollback.ts') },
  teardown: {
    summary: 'remove what forge created; content is never deleted',
    load: () => import('./commands/teardown.ts'),
  },
  runs: {
    summary: 'list the deploys and set-up runs made from this folder',
    load: () => import('./commands/runs.ts'),
  },
  doctor: {
    summary: 'check a set-up end to end, and say how to mend each fault',
    load: () => import('./commands/doctor.ts'),
  },
  backup: { summary: 'save everything that is not in git', load: () => import('./commands/backup.ts') },
  restore: {
    summary: "replace a site's accounts, profiles, services and runs with a backup's",
    load: () => import('./commands/restore.ts'),
  },
  reindex: {
    summary: 'rebuild the derived tables while the site keeps serving',
    load: () => import('./commands/reindex.ts'),
  },
  tunnel: {
    summary: "check a tunnel's ingress rules, and manage its hostname routes",
    load: () => import('./commands/tunnel.ts'),
  },
  sanitize: {
    summary: 'replace the secrets and private details in a text',
    load: () => import('./commands/sanitize.ts'),
  },
  'session-to-journal': {
    summary: 'turn a transcript into a draft journal entry',
    load: () => import('./commands/session-to-journal.ts'),
  },
  'session-to-blog': {
    summary: 'turn a transcript into a draft blog post',
    load: () => import('./commands/session-to-blog.ts'),
  },
};
