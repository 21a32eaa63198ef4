import type { CurrentPlugin, EditorPanelProps } from '../plugin-context.ts';

/** From the admin to a sandboxed frame. */
export type ToFrame =
  | {
      type: 'draw';
      plugin: CurrentPlugin;
      component: string;
      given?: Omit<EditorPanelProps, 'propose'>;
      search: string;
    }
  | { type: 'answer'; id: number; status: number; body: string }
  | { type: 'chosen'; id: number; choice?: string }
  | { type: 'event'; event: { type: string } };

/** From a frame to the admin, which trusts none of it. */
export type FromFrame =
  | { type: 'ready' }
  | { type: 'height'; height: number }
  | { type: 'request'; id: number; method: string; url: string; body?: string }
  | { type: 'open'; href: string }
  | { type: 'propose'; text: string }
  | { type: 'palette' }
  | { type: 'form'; command: string }
  | {
      type: 'toast';
      id: number;
      level?: string;
      title: string;
      message?: string;
      href?: string;
      action?: string;
    }
  | {
      type: 'question';
      id: number;
      title: string;
      message?: string;
      choices: { id: string; label: string; preferred?: boolean; danger?: boolean }[];
    };
