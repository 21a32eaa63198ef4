import type { Profile } from './profile.ts';

const CYAN = '#06b6d4';
const VIOLET = '#8b5cf6';
const BLUE = '#3b82f6';
const SLATE = '#64748b';
const GREEN = '#22c55e';
const AMBER = '#f59e0b';
const PINK = '#ec4899';

function builtIn(name: string, description: string, colours: [string, string], widgets: string[]): Profile {
  const [primary, secondary] = colours;
  return {
    id: name.toLowerCase(),
    name,
    description,
    theme: { primary, secondary },
    widgets,
    builtIn: true,
    version: 0,
  };
}

const CORE_WIDGETS = [
  'editor',
  'review-queue',
  'sites',
  'workbench',
  'probes',
  'deploy',
  'infra-status',
  'docker-containers',
  'vm-status',
  'plex',
  'tautulli',
  'audiobookshelf',
  'rutorrent',
];

const MEDIA_SUITE = ['plex', 'rutorrent', 'audiobookshelf', 'tautulli'];

export const MEMBER = builtIn(
  'Member',
  'The default for members.',
  [BLUE, CYAN],
  ['sites', 'deploy', 'media', 'editor', 'workbench', ...MEDIA_SUITE],
);

/** A role's default is the profile with its name. */
export const BUILT_IN_PROFILES = [
  builtIn('Admin', 'Every core widget. The default for admins.', [CYAN, VIOLET], CORE_WIDGETS),
  MEMBER,
  builtIn('Contributor', 'The default for contributors.', [BLUE, VIOLET], ['editor', 'review-queue']),
  builtIn('Demo', 'The default for demo accounts.', [SLATE, BLUE], ['sites', 'plex', 'tautulli']),
  builtIn(
    'Homelab',
    'Hosts, containers and virtual machines.',
    [GREEN, CYAN],
    ['infra-status', 'docker-containers', 'vm-status'],
  ),
  builtIn('Creator', 'Writing and publishing.', [AMBER, VIOLET], ['sites', 'deploy', 'editor', 'workbench']),
  builtIn('Media', 'What is playing and downloading.', [PINK, VIOLET], MEDIA_SUITE),
];
