import { createContext } from 'react';
import type { Address } from '../../../lib/document/address.ts';

export interface CurrentPlugin {
  id: string;
  /** Below `/admin/` and `/api/admin/`. */
  address: string;
  /** In a sandboxed frame, the query of the page around it. */
  search?: string;
}

/** Whose component is being drawn. */
export const PluginContext = createContext<CurrentPlugin | undefined>(undefined);

export interface EditorPanelProps {
  /** An entry that has never been saved has no slug or path. */
  entry: Pick<Address, 'collection'> & { slug?: string; path?: string };
  /** The whole file, saved or not, as of the last pause in typing. */
  text: string;
  selection: string;
  /** Offers this in place of the selection. The entry changes only if the writer accepts. */
  propose(replacement: string): void;
}
