import { isElement, textOf, type HtmlElement } from './html/tree.ts';
import { LANGUAGES, type Language } from './languages.ts';

/** Grammars take quadratic time at worst, so a page's blocks share a budget of squared length, and one of length. */
const BUDGET = { length: 100_000, squared: 12_000 ** 2 };

async function highlight(code: string, { name, load }: Language): Promise<string> {
  const { default: hljs } = await import('highlight.js/lib/core');
  if (!hljs.listLanguages().includes(name)) hljs.registerLanguage(name, (await load()).default);
  return hljs.highlight(code, { language: name, ignoreIllegals: true }).value;
}

/** Highlights code blocks in place and marks diagrams for the browser. Returns whether there is a diagram. */
export async function finishCodeBlocks(elements: HtmlElement[]): Promise<boolean> {
  const left = { ...BUDGET };
  let hasDiagram = false;
  for (const pre of elements.filter(({ tag }) => tag === 'pre')) {
    const code = pre.children.find(isElement);
    const name = /language-([\w+#-]+)/.exec(code?.attributes.class ?? '')?.[1]?.toLowerCase();
    if (name === 'mermaid' || pre.attributes.class === 'mermaid') {
      pre.attributes.class = 'mermaid';
      hasDiagram = true;
    }
    const language = name && LANGUAGES.get(name);
    if (!code || !language || code.children.some(isElement)) continue;
    pre.attributes['data-language'] = name;
    const text = textOf(code);
    if (text.length > left.length || text.length ** 2 > left.squared) continue;
    left.length -= text.length;
    left.squared -= text.length ** 2;
    code.highlighted = await highlight(text, language);
  }
  return hasDiagram;
}
