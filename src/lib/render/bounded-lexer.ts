import { Lexer, type Token, type TokensList } from 'marked';
import { MAX_NESTING } from '../document/limits.ts';
import { TooComplex } from './too-complex.ts';

/** In characters looked at. A Worker's clock stands still while it computes, so work is counted instead of timed. */
const BUDGET = { blocks: 8e6, inline: 4e8 };
const COST_OF_A_CALL = 30;

const MARKS = /[*_~`[<\\(&@!]|\s\s/g;

/** marked's lexer, stopped before text that was built to be slow can hold up a request. */
export class BoundedLexer extends Lexer {
  readonly #left = { ...BUDGET };
  #depth = 0;

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    this.#left.blocks -= source.length + COST_OF_A_CALL;
    if (this.#left.blocks < 0) throw new TooComplex('it has too many nested lists and quotations');
    return this.#nested(() => super.blockTokens(source, tokens, clipped)) as TokensList;
  }

  /** Each mark may send the lexer to the end of its paragraph in search of a partner. */
  override inlineTokens(source: string, tokens: Token[] = []): Token[] {
    const cost = (source.match(MARKS)?.length ?? 0) * source.length;
    if (cost > this.#left.inline) {
      tokens.push({ type: 'text', raw: source, text: source });
      return tokens;
    }
    this.#left.inline -= cost;
    return this.#nested(() => super.inlineTokens(source, tokens));
  }

  #nested(lex: () => Token[]): Token[] {
    if (++this.#depth > MAX_NESTING) throw new TooComplex(`it nests more than ${MAX_NESTING} deep`);
    const tokens = lex();
    this.#depth--;
    return tokens;
  }
}
