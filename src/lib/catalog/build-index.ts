import text from '/src/data/content-index.json?worker-text';
import { unpackIndex } from './packed-index.ts';
import { NotedFiles } from './pages/noted.ts';

const { id, records } = unpackIndex(text);

/** The content as it was when this Worker was built. */
export const build = { id, records: new NotedFiles(records.values().map((record) => [record.path, record])) };
