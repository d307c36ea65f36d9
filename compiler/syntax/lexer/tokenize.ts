import { Lexer, type IToken, type TokenType } from 'chevrotain';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { SourceFile, Span } from '../../diagnostics/source.js';
import type { Directive } from '../ast.js';
import { blockCommentText, joinComments, lineCommentText } from './comments.js';
import { isInline, isUnclosedDirective, parseDirective } from './directive.js';
import { ALL_TYPES, RESERVED_WORDS, T, type Token } from './vocabulary.js';

export interface Tokenized {
  /** The last is always `EndOfFile`. */
  tokens: Token[];
  /** All of the file's, in order. */
  directives: Directive[];
}

/** How chevrotain's lexer keeps each item that it matches, which its declarations leave out. */
interface Keeper {
  addToken(kept: IToken[], count: number, item: IToken): number;
}

let lexer: Lexer | undefined;

/** `text` is the file's text, or a copy of the same length in which all but the schema is blank. */
export function tokenize(file: SourceFile, text: string, reporter: Reporter): Tokenized {
  lexer ??= new Lexer(ALL_TYPES, { positionTracking: 'onlyOffset', skipValidations: true, ensureOptimizations: true });
  const collector = new Collector(file, text, reporter);
  const keeper = lexer as unknown as Keeper;
  const { addToken } = keeper;
  // Taken as they come, the items die young. Of those before it, a matcher needs only the last that is no comment.
  keeper.addToken = (kept, count, item) => {
    collector.add(item);
    if (!isComment(item.tokenType)) kept[0] = item;
    return count;
  };
  try {
    lexer.tokenize(text);
  } finally {
    keeper.addToken = addToken;
  }
  return collector.finish();
}

/** Sorts what the scanner matched into tokens, and the comments and directives that hang on them. */
class Collector {
  private readonly tokens: Token[] = [];
  private readonly directives: Directive[] = [];
  private readonly openBraces: number[] = [];
  private readonly underscored = new Set<string>();
  private readonly file: SourceFile;
  private readonly text: string;
  private readonly reporter: Reporter;
  private position = 0;
  private atLineStart = true;
  private leading: string | undefined;
  private leadingIsDoc = false;

  constructor(file: SourceFile, text: string, reporter: Reporter) {
    this.file = file;
    this.text = text;
    this.reporter = reporter;
  }

  add(item: IToken): void {
    const { tokenType, image, startOffset } = item;
    const lineEnds = startOffset === this.position ? 0 : countLineEnds(this.text, this.position, startOffset);
    if (lineEnds > 0) this.atLineStart = true;
    // A blank line parts a heading from what follows, but not a `/** … */`.
    if (lineEnds > 1 && !this.leadingIsDoc) this.leading = undefined;
    this.position = startOffset + image.length;

    if (item.payload === 'unclosed') {
      const what = tokenType === T.Xml ? 'XML element' : 'comment';
      this.reporter.report('A2004E', { ...this.spanOf(item), end: startOffset + 2 }, { what });
    }
    if (tokenType === T.Word || tokenType === T.Field) this.addWord(item);
    else if (isComment(tokenType)) this.addComment(item);
    else if (tokenType === T.Directive) this.addDirective(item);
    else this.addSymbol(item);
  }

  finish(): Tokenized {
    const end = this.tokens.at(-1)?.end ?? 0;
    this.position = end;
    this.push(T.EndOfFile, '', end);
    return { tokens: this.tokens, directives: this.directives };
  }

  private addWord(item: IToken): void {
    let { image } = item;
    if (/[^A-Za-z0-9&-]/.test(image)) {
      image = image.replace(/[\u200b-\u200f\u2060\ufeff]/g, '').replace(/[^\w&-]/g, '-');
      if (image !== item.image) this.reportTypographic(item, /[^\w&-]/);
      if (image.includes('_') && !this.underscored.has(image)) {
        this.underscored.add(image);
        this.reporter.report('A2030E', this.spanOf(item), { name: image });
      }
    }
    const isLower = image.charCodeAt(0) >= 0x61;
    const type = item.tokenType === T.Field ? T.Field : isLower ? T.Lower : (RESERVED_WORDS.get(image) ?? T.Upper);
    this.push(type, image, item.startOffset);
  }

  private addSymbol(item: IToken): void {
    const { tokenType, startOffset } = item;
    let { image } = item;
    if (image.charCodeAt(0) > 0x7f && tokenType !== T.Other) this.reportTypographic(item, /./);
    if (tokenType === T.Ellipsis) image = '...';
    if (tokenType === T.Minus) image = '-';
    const index = this.tokens.length;
    const token = this.push(tokenType, image, startOffset);
    if (tokenType === T.OpenBrace) this.openBraces.push(index);
    // No braces hold an assignment, so one that was left open cannot capture a brace of the next.
    if (tokenType === T.Assign) this.openBraces.length = 0;
    if (tokenType === T.CloseBrace && this.openBraces.length > 0) {
      token.partner = this.openBraces.pop()!;
      this.tokens[token.partner]!.partner = index;
    }
  }

  private addComment(item: IToken): void {
    const { tokenType, image } = item;
    if (tokenType === T.DashComment) this.reportTypographic(item, /[^-]/);
    if (isUnclosedDirective(image)) this.reporter.report('A2020W', this.spanOf(item));
    const text = tokenType === T.BlockComment ? blockCommentText(image) : lineCommentText(image);
    const previous = this.tokens.at(-1);
    if (previous && !this.atLineStart) {
      previous.trailing = joinComments(previous.trailing, text);
    } else {
      this.leading = joinComments(this.leading, text);
      this.leadingIsDoc = image.startsWith('/**');
    }
  }

  private addDirective(item: IToken): void {
    const directive = parseDirective(item.image, this.spanOf(item));
    this.directives.push(directive);
    const previous = this.tokens.at(-1);
    if (previous && isInline(directive, this.atLineStart)) (previous.directives ??= []).push(directive);
  }

  private push(tokenType: TokenType, image: string, startOffset: number): Token {
    const token: Token = {
      image,
      startOffset,
      end: this.position,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx!,
      partner: -1,
      startsLine: this.atLineStart,
      leading: this.leading,
      trailing: undefined,
      directives: undefined,
    };
    this.tokens.push(token);
    this.atLineStart = false;
    this.leading = undefined;
    return token;
  }

  private reportTypographic(item: IToken, pattern: RegExp): void {
    const { 0: character, index } = pattern.exec(item.image)!;
    const start = item.startOffset + index;
    this.reporter.report('A2031W', { file: this.file, start, end: start + 1 }, { character });
  }

  private spanOf({ startOffset, image }: IToken): Span {
    return { file: this.file, start: startOffset, end: startOffset + image.length };
  }
}

function isComment(type: TokenType): boolean {
  return type === T.Comment || type === T.DashComment || type === T.BlockComment;
}

function countLineEnds(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x0a || (code === 0x0d && text.charCodeAt(at + 1) !== 0x0a)) count++;
  }
  return count;
}
