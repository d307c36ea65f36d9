/**
 * The grammar is one chevrotain parser, built up in layers: base, values, constraints, types, objects, modules.
 *
 * It looks one token ahead, which keeps chevrotain's analysis at start-up short; gates look further where ASN.1 needs
 * it. Chevrotain runs each rule once with dummy results to record it, so whatever inspects a result is in an ACTION.
 */
import { EmbeddedActionsParser, isRecognitionException, type ParserMethod, type TokenType } from 'chevrotain';
import { Reporter } from '../../diagnostics/reporter.js';
import type { Span } from '../../diagnostics/source.js';
import type { Block, Directive, Name, RawToken, TokenSource, TypeNode } from '../ast.js';
import { pastBrackets } from '../landmarks.js';
import { joinComments } from '../lexer/comments.js';
import { rawForm } from '../lexer/strings.js';
import { ALL_TYPES, K, T, type Token } from '../lexer/vocabulary.js';
import { reportUnexpected } from '../unexpected.js';
import { OneTokenLookahead } from './lookahead.js';

/** The tokens of a file, as one of its modules sees them. */
export interface Source extends TokenSource {
  readonly tokens: Token[];
  /** A copy for chevrotain, which pads its input while it runs. */
  readonly input: Token[];
  readonly maxNesting: number;
  readonly hasDirectives: boolean;
  readonly module?: string | undefined;
  readonly encodingDefault?: string | undefined;
  /** Whether ANY is a name of the module's own, and not the 1988 type. */
  readonly definesAny?: boolean;
}

export type Rule<Result, Arguments extends unknown[] = []> = ParserMethod<Arguments, Result>;

/** Chevrotain's means of moving in the input, which its declarations leave out. */
interface Cursor {
  exportLexerState(): number;
  importLexerState(index: number): void;
}

/** Unwinds to the nearest `attempt` after a fault has been reported. */
class Abandoned extends Error {}

/** A level of nesting takes some forty frames, so the stack would not hold all that the limit allows. */
const LEVELS_AT_ONCE = 32;

const NO_SOURCE: Source = {
  file: { name: '', text: '' },
  tokens: [],
  input: [],
  maxNesting: Infinity,
  hasDirectives: false,
};

export abstract class BaseGrammar extends EmbeddedActionsParser {
  source = NO_SOURCE;
  reporter = new Reporter();
  /** The in-line directives that have found their type. */
  claimed = new Set<Directive>();
  protected speculating = false;
  private depth = 0;
  /** The depth at which the present `attempt` or postponed part began. */
  private baseDepth = 0;
  private postponed: (() => void)[] = [];

  constructor() {
    // Each message is only what was expected: `attempt` adds the rest.
    const described = ({ customUserDescription }: { customUserDescription?: string }): string =>
      customUserDescription ?? '';
    super(ALL_TYPES, {
      maxLookahead: 1,
      lookaheadStrategy: new OneTokenLookahead(),
      skipValidations: true,
      errorMessageProvider: {
        buildMismatchTokenMessage: ({ expected }) =>
          typeof expected.PATTERN === 'string' ? `'${expected.PATTERN}'` : expected.name,
        buildNoViableAltMessage: described,
        buildEarlyExitMessage: described,
        buildNotAllInputParsedMessage: () => '',
      },
    });
  }

  /** Runs `body`, which calls rules through `attempt`, on the source's tokens from `start`. */
  run<Result>(source: Source, reporter: Reporter, start: number, body: () => Result): Result {
    const idle = this.reporter;
    this.input = source.input;
    this.source = source;
    this.reporter = reporter;
    if (this.claimed.size > 0) this.claimed = new Set();
    this.depth = 0;
    this.index = start;
    try {
      return this.entry(body) as Result;
    } finally {
      this.input = [];
      this.source = NO_SOURCE;
      this.reporter = idle;
    }
  }

  private readonly entry = this.RULE('entry', (body: () => unknown) =>
    this.ACTION(() => {
      const result = body();
      this.index = this.source.tokens.length;
      return result;
    }),
  );

  /** Parses with a rule. After a fault, which it reports, the result is undefined and the position is at the fault. */
  attempt<Result, Arguments extends unknown[]>(rule: Rule<Result, Arguments>, ...ARGS: Arguments): Result | undefined {
    const { depth, baseDepth, postponed } = this;
    this.postponed = [];
    try {
      const result = this.SUBRULE(rule, { ARGS });
      const { index } = this;
      for (const parsePart of this.postponed) parsePart();
      this.index = index;
      return result;
    } catch (error) {
      if (error instanceof RangeError) this.reporter.report('A2007E', this.spanOf(this.next), { limit: undefined });
      else if (isRecognitionException(error as Error)) this.unexpected((error as Error).message);
      else if (!(error instanceof Abandoned)) throw error;
      return undefined;
    } finally {
      this.depth = depth;
      this.baseDepth = baseDepth;
      this.postponed = postponed;
    }
  }

  /**
   * If the stack is getting deep, passes over the braces or parentheses that come next and returns `empty`, which
   * `attempt` fills with the rule's result once the stack has unwound.
   */
  protected postpone<Result extends object, Arguments extends unknown[]>(
    empty: Partial<Result>,
    rule: Rule<Result, Arguments>,
    ...ARGS: Arguments
  ): Result | undefined {
    const { index, depth } = this;
    if (depth - this.baseDepth < LEVELS_AT_ONCE) return undefined;
    const end = pastBrackets(this.source.tokens, index);
    if (end === undefined) return undefined;
    this.index = end;
    this.claimDirectives(undefined, index, end - 1);
    this.postponed.push(() => {
      for (const token of this.source.tokens.slice(index, end - 1))
        token.directives?.forEach((directive) => this.claimed.delete(directive));
      this.index = index;
      this.baseDepth = this.depth = depth;
      Object.assign(empty, this.SUBRULE(rule, { ARGS }));
    });
    return empty as Result;
  }

  /** Whether a rule would succeed here. Nothing is consumed or reported. */
  wouldParse(rule: Rule<unknown>): boolean {
    const { index, reporter, speculating } = this;
    this.reporter = new Reporter();
    this.speculating = true;
    const parsed = this.attempt(rule) !== undefined;
    this.reporter = reporter;
    this.speculating = speculating;
    this.index = index;
    return parsed;
  }

  /** The index of the next token. */
  get index(): number {
    return (this as unknown as Cursor).exportLexerState() + 1;
  }

  set index(index: number) {
    (this as unknown as Cursor).importLexerState(index - 1);
  }

  get next(): Token {
    return this.LA(1) as Token;
  }

  /** The token `ahead` of the position: 1 is the next, 0 the last consumed. */
  peek(ahead: number): Token {
    return this.LA(ahead) as Token;
  }

  at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === type;
  }

  /** Goes before an optional part of a busy rule: chevrotain takes ten times as long to find that the part is absent. */
  protected mayBeAt(type: TokenType, ahead = 1): boolean {
    return this.RECORDING_PHASE || this.LA(ahead).tokenType === type;
  }

  /** How far ahead the token after the braces at `ahead` is; `ahead` itself if no closed braces are there. */
  pastBraces(ahead: number): number {
    const { tokenType, partner } = this.peek(ahead);
    return tokenType === T.OpenBrace && partner >= 0 ? partner - this.index + 2 : ahead;
  }

  spanOf(first: Token, last = first): Span {
    return { file: this.source.file, start: first.startOffset, end: last.end, module: this.source.module };
  }

  /** From `first` to the last token consumed. */
  spanFrom(first: Token): Span {
    return this.spanOf(first, this.peek(0));
  }

  /** The same, for what is most often just a name, whose span it then shares. */
  protected spanFromName(first: Token, name: Name): Span {
    return this.peek(0) === first ? name.span : this.spanFrom(first);
  }

  nameOf(token: Token): Name {
    return { text: token.image, span: this.spanOf(token) };
  }

  /** Consumes the tokens before the one at `end` as they are. */
  rawTokensUpTo(end: number): RawToken[] {
    const tokens = this.source.tokens.slice(this.index, end);
    this.index = end;
    return tokens.map((token) => ({ ...rawForm(token), span: this.spanOf(token) }));
  }

  /** Reports that the next token is not what was expected. */
  unexpected(expected: string): void {
    const recent = this.source.tokens.slice(Math.max(0, this.index - 3), this.index);
    reportUnexpected(this.reporter, this.spanOf(this.next), expected, this.next, recent);
  }

  /** Gives up the rule, with the token at `index` as the one at fault. */
  protected fail(expected: string, index = this.index): never {
    this.index = index;
    this.unexpected(expected);
    return this.abandon();
  }

  protected abandon(): never {
    throw new Abandoned();
  }

  /** Brackets each way in which the grammar recurses. */
  protected descend(): void {
    this.limitNesting(++this.depth);
  }

  protected ascend(): void {
    this.depth--;
  }

  protected limitNesting(depth: number): void {
    if (depth <= this.source.maxNesting) return;
    this.reporter.report('A2007E', this.spanOf(this.next), { limit: this.source.maxNesting });
    this.abandon();
  }

  /** RULE, with the result's type taken from the declaration. */
  protected rule<Result, Arguments extends unknown[]>(
    name: string,
    body: (...parameters: NoInfer<Arguments>) => NoInfer<Result>,
  ): Rule<Result, Arguments> {
    return this.RULE(name, body);
  }

  /** A token of one of these types. It takes the occurrence 7 of the rule that calls it. */
  protected anyOf(...types: TokenType[]): Token {
    this.or(
      7,
      types.map((type) => ({ ALT: () => this.consume(7, type) })),
    );
    return this.peek(0);
  }

  protected takeName(occurrence: number, type: TokenType, expected: string): Name {
    return this.nameOf(this.consume(occurrence, type, { ERR_MSG: expected }) as Token);
  }

  /** The comments of the item from `first` to here. Its last may stand after the comma. */
  protected docFrom(first: Token): string | undefined {
    return joinComments(first.leading, this.peek(0).trailing ?? (this.at(T.Comma) ? this.next.trailing : undefined));
  }

  /** Gives `type` the directives after the tokens from `start` to just before `end` that no inner type has taken. */
  protected claimDirectives(type: TypeNode | undefined, start: number, end = this.index): void {
    if (!this.source.hasDirectives || this.speculating) return;
    for (let index = start; index < end; index++) {
      const { directives } = this.source.tokens[index]!;
      if (!directives) continue;
      for (const directive of directives) {
        if (this.claimed.has(directive)) continue;
        this.claimed.add(directive);
        if (type) (type.directives ??= []).push(directive);
      }
    }
  }

  /** One or more items. It takes the occurrences 8 and 9 of the rule that calls it. */
  protected commaSeparated<Item, Arguments extends unknown[]>(rule: Rule<Item, Arguments>, ...ARGS: Arguments): Item[] {
    const items = [this.subrule(8, rule, { ARGS })];
    this.many(8, {
      GATE: () => (this.at(T.Comma) ? !this.endsList(2) : this.bordersMarker()),
      DEF: () => {
        const comma = this.option(8, () => this.consume(8, T.Comma));
        if (!comma) this.reporter.report('A2033E', this.spanOf(this.next));
        items.push(this.subrule(9, rule, { ARGS }));
      },
    });
    if (!this.mayBeAt(T.Comma)) return items;
    this.option(9, () => {
      const comma = this.consume(9, T.Comma) as Token;
      this.ACTION(() => this.reporter.report('A2032E', this.spanOf(comma)));
    });
    return items;
  }

  private endsList(ahead: number): boolean {
    const { tokenType } = this.peek(ahead);
    return (
      tokenType === T.CloseBrace || tokenType === T.CloseBracket || tokenType === T.Semicolon || tokenType === K.FROM
    );
  }

  /** Next to `...`, `[[` or `]]` an item's end is plain without a comma. Between two components it need not be. */
  private bordersMarker(): boolean {
    if (this.at(T.Ellipsis) || (this.at(T.OpenBracket) && this.at(T.OpenBracket, 2))) return true;
    return this.at(T.Lower) && (this.at(T.Ellipsis, 0) || this.at(T.CloseBracket, 0));
  }

  /** Passes over braces and what they hold. */
  readonly block: Rule<Block> = this.rule('block', () => {
    const open = this.index;
    const first = this.CONSUME(T.OpenBrace) as Token;
    return this.ACTION(() => {
      if (first.partner < 0) {
        this.reporter.report('A2004E', this.spanOf(first), { what: 'brace' });
        this.abandon();
      }
      for (let index = open + 1, depth = this.depth + 1; index < first.partner; index++) {
        const { tokenType } = this.source.tokens[index]!;
        if (tokenType === T.CloseBrace) depth--;
        if (tokenType !== T.OpenBrace) continue;
        this.index = index;
        this.limitNesting(++depth);
      }
      this.index = first.partner;
      // The types within take these when the block is parsed.
      this.claimDirectives(undefined, open);
      this.index++;
      return { kind: 'block', source: this.source, open, close: first.partner, span: this.spanFrom(first) };
    });
  });

  /** The tokens from `start` to here, which lack the braces of a set, as if they had them. */
  protected unbracedSet(start: number): Block {
    const span = this.spanFrom(this.source.tokens[start]!);
    this.reporter.report('A2034E', span);
    return { kind: 'block', source: this.source, open: start - 1, close: this.index, span };
  }
}
