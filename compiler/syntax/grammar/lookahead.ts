import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  type Rule,
} from 'chevrotain';

type OptionalPart = Parameters<ILookaheadStrategy['buildLookaheadForOptional']>[0];
type Choice = Parameters<ILookaheadStrategy['buildLookaheadForAlternation']>[0];
type Composite = IProduction & { definition: IProduction[]; idx?: number };

/** Chevrotain's view of the input, which its declarations keep from callers. */
interface Input {
  LA_FAST(ahead: number): IToken;
}

/** The indexes of the token types that can come first. */
interface Start {
  tokens: Set<number>;
  mayBeEmpty: boolean;
}

const CLASSES = { Option, Repetition, RepetitionMandatory, RepetitionMandatoryWithSeparator, RepetitionWithSeparator };

/**
 * Decides by the next token, from a table that is made when the decision is first met. Chevrotain's own strategy, which
 * can look any distance ahead, takes longer to set up than a small schema takes to read, and tries every gate in turn.
 */
export class OneTokenLookahead implements ILookaheadStrategy {
  private readonly startsOfRules = new Map<Rule, Start>();

  validate(): never[] {
    return [];
  }

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }: OptionalPart): (this: BaseParser) => boolean {
    const build = (): Start => this.startOf(partOf(rule, CLASSES[prodType], prodOccurrence)!.definition);
    let start: Start | undefined;
    return function () {
      start ??= build();
      return start.tokens.has((this as unknown as Input).LA_FAST(1).tokenTypeIdx) || start.mayBeEmpty;
    };
  }

  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: Choice): (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined {
    const byToken: number[][] = [];
    let starts: Start[] | undefined;
    const candidatesFor = (token: number): number[] => {
      starts ??= partOf(rule, Alternation, prodOccurrence)!.definition.map((each) => this.startOf([each]));
      return starts.flatMap(({ tokens, mayBeEmpty }, index) => (mayBeEmpty || tokens.has(token) ? index : []));
    };
    return function (alternatives) {
      const token = (this as unknown as Input).LA_FAST(1).tokenTypeIdx;
      const candidates = (byToken[token] ??= candidatesFor(token));
      for (let at = 0; at < candidates.length; at++) {
        const index = candidates[at]!;
        if (alternatives![index]!.GATE?.call(this) !== false) return index;
      }
      return undefined;
    };
  }

  private startOf(sequence: IProduction[]): Start {
    const tokens = new Set<number>();
    return { tokens, mayBeEmpty: sequence.every((part) => this.gather(part, tokens)) };
  }

  /** Adds the tokens that a part can begin with, and tells whether it may be empty. */
  private gather(part: IProduction, tokens: Set<number>): boolean {
    if (part instanceof Terminal) {
      tokens.add(part.terminalType.tokenTypeIdx!);
      part.terminalType.categoryMatches?.forEach((token) => tokens.add(token));
      return false;
    }
    if (part instanceof NonTerminal) {
      const rule = part.referencedRule;
      let start = this.startsOfRules.get(rule);
      if (start === undefined) this.startsOfRules.set(rule, (start = this.startOf(rule.definition)));
      start.tokens.forEach((token) => tokens.add(token));
      return start.mayBeEmpty;
    }
    const { definition } = part as Composite;
    if (part instanceof Alternation) {
      // As chevrotain has it, an alternative with nothing in it does not make the way to it any wider.
      const filled = definition.filter((each) => (each as Composite).definition.length > 0);
      return filled.map((each) => this.gather(each, tokens)).includes(true);
    }
    const mayBeEmpty = definition.every((each) => this.gather(each, tokens));
    return (
      mayBeEmpty || part instanceof Option || part instanceof Repetition || part instanceof RepetitionWithSeparator
    );
  }
}

function partOf(within: IProduction, kind: new (...args: never) => unknown, occurrence: number): Composite | undefined {
  for (const part of (within as Composite).definition) {
    if (part instanceof Terminal || part instanceof NonTerminal) continue;
    const isIt = part instanceof kind && (part as Composite).idx === occurrence;
    const found = isIt ? (part as Composite) : partOf(part, kind, occurrence);
    if (found !== undefined) return found;
  }
  return undefined;
}
