import { isAlertKind } from '../html/alerts.ts';

const ATTRIBUTES = String.raw`\{(?::[^{}\n]{1,200}|\.[a-z][\w .#=-]{0,200})\}`;
const KRAMDOWN_CONTENTS = /^(?:[*-]|1\.) .*\n\{: ?toc\}$/gm;
const ATTRIBUTE_LINE = new RegExp(String.raw`\n[ \t>]*${ATTRIBUTES}[ \t]*$`, 'gm');
const LINK_ATTRIBUTES = new RegExp(String.raw`(?<=[)\]])${ATTRIBUTES}`, 'g');
const CONTAINER_LINE = /^:{3,} ?(\w*)(.*)$/gm;
const MDX_STATEMENT =
  /^import\s(?:(?:[^'"\n]|\n(?!\n|import)){1,2000}\sfrom\s)?['"].*$|^export\s+(?:const|let|default|function)\s.*(?:\n.+)*/gm;

/**
 * Returns the function that rewrites, piece by piece, one document's prose from other generators' dialects:
 * kramdown's and Hugo's attribute lists go, `:::tip` containers become alerts, and MDX loses its statements.
 */
export function dialectReader(mdx: boolean): (prose: string) => string {
  let open = 0;
  function container(line: string, kind: string, title: string): string {
    if (isAlertKind(kind)) {
      open++;
      return `<blockquote>\n\n[!${kind}] ${title.trim().replace(/^\[(.*)\]$/, '$1')}\n`;
    }
    if (kind || open === 0) return line;
    open--;
    return '\n</blockquote>\n';
  }
  return (prose) =>
    (mdx ? prose.replace(MDX_STATEMENT, '') : prose)
      .replace(KRAMDOWN_CONTENTS, '')
      .replace(ATTRIBUTE_LINE, '')
      .replace(LINK_ATTRIBUTES, '')
      .replace(CONTAINER_LINE, container);
}
