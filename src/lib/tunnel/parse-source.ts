import { parseAllDocuments, visit } from 'yaml';
import { lineAt } from '../document/document-error.ts';
import { ConfigError, type ConfigFormat } from './types.ts';

/** An unquoted YAML number or boolean. Go reads it by the type of its field, so `007` can still be text. */
export class Literal {
  readonly value: unknown;
  readonly source: string;

  constructor(value: unknown, source: string) {
    this.value = value;
    this.source = source;
  }
}

const HINTS: Record<string, string> = {
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  DUPLICATE_KEY: 'this key is already defined',
};

/** By a file's extension. Without a name, by whether it opens as a JSON object does. */
export function formatOf(text: string, fileName?: string): ConfigFormat {
  if (fileName) return /\.json$/i.test(fileName) ? 'json' : 'yaml';
  return /^\s*\{\s*"/.test(text) ? 'json' : 'yaml';
}

export function parseSource(text: string, format: ConfigFormat): unknown {
  try {
    return format === 'json' ? JSON.parse(text) : parseYaml(text.replace(/\r(?!\n)/g, '\n'));
  } catch (error) {
    throw new ConfigError('parse', `error parsing ${format.toUpperCase()}: ${(error as Error).message}`);
  }
}

function parseYaml(text: string): unknown {
  // cloudflared reads the first document and never looks at the rest.
  const [document] = parseAllDocuments(text, { merge: true, prettyErrors: false, logLevel: 'silent' });
  if (!document) return null;
  const [error] = document.errors;
  if (error) throw new Error(`line ${lineAt(text, error.pos[0])}: ${HINTS[error.code] ?? error.message}`);
  visit(document, {
    Alias(_, node) {
      if (node.resolve(document)) return;
      throw new Error(`line ${lineAt(text, node.range![0])}: put quotes around "*${node.source}"`);
    },
    Scalar(key, node) {
      if (key === 'key' || node.value === null || typeof node.value === 'string') return;
      node.value = new Literal(node.value, node.source ?? '');
    },
  });
  return document.toJS({ maxAliasCount: 10_000 });
}
