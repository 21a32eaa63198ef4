// The features that take part in the Desk's work, in the order in which they are called. Only the Desk loads this.
import { forcePushes } from './features/editor/server/force-push/force-pushes.ts';
import { lineage } from './features/editor/server/lineage.ts';
import { checkPermitted } from './features/editor/server/permission/check-commit.ts';
import { checkRequiredFields } from './features/editor/server/required-fields.ts';
import { saveLog } from './features/editor/server/save-log.ts';
import { pluginHooks } from './features/extensions/server/desk-hooks.ts';
import { notify } from './features/notifications/server/notify.ts';
import { keepStandings } from './features/review/server/keep-standings.ts';
import { webhooks } from './features/webhooks/server/courier-client.ts';
import { watchForSecrets } from './features/security/server/watch.ts';
import type { Participant } from './lib/desk/participant.ts';

export const participants: Participant[] = [
  { beforeCommit: checkPermitted },
  { beforeCommit: checkRequiredFields },
  pluginHooks,
  saveLog,
  lineage,
  forcePushes(notify),
  keepStandings,
  webhooks,
  watchForSecrets,
];
