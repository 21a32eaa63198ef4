import { recall, remember } from '../remembered.ts';
import { weightAt, type Usage } from './rank.ts';

const REMEMBERED = 200;

export const readUsage = (): Usage => recall('palette');

export function recordUse(id: string): void {
  const now = Date.now();
  const { [id]: earlier, ...others } = readUsage();
  const uses = [...Object.entries(others), [id, { weight: weightAt(earlier, now) + 1, at: now }]];
  remember('palette', Object.fromEntries(uses.slice(-REMEMBERED)));
}
