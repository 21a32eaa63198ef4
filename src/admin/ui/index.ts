/**
 * The admin's components. Tokens are in `styles/admin-tokens.css`. Plain classes for layout: `stack`, `row`, `grow`,
 * `card-grid`, `list`, `muted`, `small`, `mono`, `truncate`, `sr-only`, and `number` for a table's cells.
 */
export { Badge } from './Badge.tsx';
export { Button, IconButton, LinkButton } from './Button.tsx';
export { Card } from './Card.tsx';
export { choose, confirm } from './confirm.ts';
export { Dialog } from './Dialog.tsx';
export { Field, Input, Select, Textarea, Toggle } from './Field.tsx';
export { FormDialog } from './FormDialog.tsx';
export { Kbd } from './Kbd.tsx';
export { keyOf, shortcutOf, useShortcuts } from './keyboard.ts';
export { Notice, type Tone } from './Notice.tsx';
export { PageHeader } from './PageHeader.tsx';
export { Progress } from './Progress.tsx';
export { QueryView } from './QueryView.tsx';
export { RefreshButton } from './RefreshButton.tsx';
export { RelativeTime } from './RelativeTime.tsx';
export { SecretDialog } from './SecretDialog.tsx';
export { EmptyState, ErrorState, Skeleton } from './States.tsx';
export { Stats } from './Stats.tsx';
export { Table } from './Table.tsx';
export { Tabs } from './Tabs.tsx';
export { toast, toastError } from './toast.ts';
