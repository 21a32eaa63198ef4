// What looks for findings while no admin is looking.
import { waitUntil } from 'cloudflare:workers';
import type { FileChange } from '../../../lib/desk/file-rows.ts';
import type { Participant } from '../../../lib/desk/participant.ts';
import { listFailedSignIns } from '../../accounts/server/index.ts';
import { announce } from './announce.ts';
import { isScanned, toFinding } from './secret-scans.ts';
import { signInFindings } from './sign-in-findings.ts';

/** The scan shares the Desk's thread with saves. What is left over is found when an admin opens the dashboard. */
const MOST_BYTES = 100_000;

const logged = (error: unknown) => console.error('The security findings could not be announced.', error);

async function announceSecrets(files: FileChange[]): Promise<void> {
  const { scanner } = await import('./scan-files.ts');
  const scan = await scanner();
  const found = files.map(async ({ record, bytes }) =>
    (await scan(bytes!)).map((one) => toFinding(record!, one)),
  );
  await announce((await Promise.all(found)).flat());
}

export const watchForSecrets: Participant = {
  afterIndexing(changes) {
    let room = MOST_BYTES;
    const files = changes.filter(
      ({ record, bytes }) => record && bytes && isScanned(record) && (room -= bytes.length) >= 0,
    );
    if (files.length > 0) waitUntil(announceSecrets(files).catch(logged));
  },
};

export async function announceFailedSignIns(): Promise<void> {
  try {
    await announce(signInFindings(await listFailedSignIns()));
  } catch (error) {
    logged(error);
  }
}
