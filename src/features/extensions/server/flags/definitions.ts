import type { PluginFlag } from '../installed.ts';

export type FlagDefinition = PluginFlag;

export const BUILT_IN_FLAGS: FlagDefinition[] = [
  {
    name: 'enableContentLab',
    label: 'Content Lab',
    description: 'The editor with an assistant that drafts, expands and rewrites.',
    default: true,
    paths: ['/admin/content-lab', '/api/admin/content-gen'],
  },
  {
    name: 'enableVoiceCheck',
    label: 'Voice check',
    description: "Scores a text against the site's voice profile.",
    default: true,
    paths: ['/api/admin/voice-check'],
  },
];

/** The flags that guard a route, or one above it. */
export function flagsForPath(flags: FlagDefinition[], pathname: string): FlagDefinition[] {
  return flags.filter(({ paths }) =>
    paths?.some((path) => `${pathname}/`.startsWith(path.replace(/\/?$/, '/'))),
  );
}
