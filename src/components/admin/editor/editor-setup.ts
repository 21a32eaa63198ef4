import type { CollectionName } from '../../../lib/document/collections.ts';

export interface FormField {
  name: string;
  label: string;
  kind: 'text' | 'long-text' | 'number' | 'date' | 'toggle' | 'tags' | 'names' | 'image' | 'select';
  options?: string[];
  /** A select that also takes a value of the writer's own. */
  open?: boolean;
}

/** What the server tells the editor's page. */
export interface EditorSetup {
  user: { id: string; name: string };
  readOnly: boolean;
  timeZone: string;
  collections: Record<CollectionName, { label: string; fields: FormField[] }>;
}
