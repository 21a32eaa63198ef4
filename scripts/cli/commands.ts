import type { Command } from 'commander';

interface Listing {
  summary: string;
  /** Only the command that was asked for is loaded. */
  load(): Promise<{ default(command: Command): void }>;
}

export const COMMANDS: Record<string, Listing> = {
  tunnel: {
    summary: "check a tunnel's ingress rules, and manage its hostname routes",
    load: () => import('./commands/tunnel.ts'),
  },
};
