import { parseDocument, type Document, type ScalarTag } from 'yaml';
import { DocumentError, lineAt } from '../document-error.ts';
import { plainScalar } from './scalars.ts';

const plain: ScalarTag = {
  tag: 'tag:yaml.org,2002:plain',
  default: true,
  test: /^(?!<<$)/,
  resolve: plainScalar,
};

const HINTS: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY: 'a value that holds ": " needs quotes around it',
  TAB_AS_INDENT: 'indent with spaces, not tabs',
};

/** The syntax tree, with source ranges. A repeated key is allowed and the last one wins, as in Jekyll. */
export function parseYamlTree(source: string): Document.Parsed {
  const tree = parseDocument(source.replace(/\r(?!\n)/g, '\n'), {
    schema: 'failsafe',
    customTags: [plain],
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [error] = tree.errors;
  if (error) {
    const line = lineAt(source, Math.min(error.pos[0], source.trimEnd().length));
    throw new DocumentError(HINTS[error.code] ?? error.message, line);
  }
  return tree;
}

export function parseYaml(source: string): unknown {
  return parseYamlTree(source).toJS() ?? {};
}
