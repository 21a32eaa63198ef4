import { DomUtils, parseDocument } from 'htmlparser2';

/** A page or feed, parsed: `all('a', { rel: 'next' })` are elements, `text('h1')` is the first one's text. */
export function readHtml(source, options) {
  const { children } = parseDocument(source, options);
  const all = (tag, attributes = {}) =>
    DomUtils.findAll(
      ({ name, attribs }) =>
        name === tag && Object.entries(attributes).every(([key, value]) => attribs[key] === value),
      children,
    );
  const texts = (tag, attributes) => all(tag, attributes).map((node) => DomUtils.textContent(node));
  return { all, texts, text: (tag, attributes) => texts(tag, attributes)[0] };
}
