import type { IOrAlt, TokenType } from 'chevrotain';
import type { Constraint, PrefixedType, SimpleTypeName, TaggedType, TypeNode } from '../ast.js';
import { K, T, type Token } from '../lexer/vocabulary.js';
import type { Rule } from './base.js';
import { MemberGrammar } from './members.js';

/** A tag or an encoding prefix, before the type that it applies to is known. */
type Prefix = Omit<TaggedType, 'type'> | Omit<PrefixedType, 'type'>;

/** Types: X.680 17.1, 26, 28, 30, 31 and 49. */
export abstract class TypeGrammar extends MemberGrammar {
  readonly type: Rule<TypeNode> = this.rule('type', () => {
    const start = this.index;
    const prefixes: Prefix[] = [];
    if (this.mayBeAt(T.OpenBracket)) this.MANY(() => this.limitNesting(prefixes.push(this.SUBRULE(this.prefix))));
    const first = this.next;
    let type = this.OR({ DEF: this.typeAlternatives, ERR_MSG: 'a type' });
    let layers = prefixes.length;
    if (this.mayBeAt(T.OpenParen)) {
      this.MANY2(() => {
        this.limitNesting(++layers);
        type = { kind: 'constrained', type, constraint: this.SUBRULE(this.constraint), span: this.spanFrom(first) };
      });
    }
    if (prefixes.length > 0) type = this.ACTION(() => prefixes.reduceRight(prefixed, type));
    this.claimDirectives(type, start);
    return type;
  });

  private readonly typeAlternatives: IOrAlt<TypeNode>[] = [
    { ALT: () => this.SUBRULE(this.namedType) },
    { ALT: () => this.SUBRULE(this.sequenceOrSet) },
    { ALT: () => this.SUBRULE(this.enumerated) },
    {
      ALT: () => ({ kind: 'simple', name: this.CONSUME(T.SimpleType).image as SimpleTypeName, span: this.lastSpan() }),
    },
    { ALT: () => ({ kind: 'null', span: this.spanOf(this.CONSUME(K.NULL) as Token) }) },
    { ALT: () => this.twoWords('OCTET STRING', K.OCTET, K.STRING) },
    { ALT: () => this.twoWords('OBJECT IDENTIFIER', K.OBJECT, K.IDENTIFIER) },
    { ALT: () => this.twoWords('CHARACTER STRING', K.CHARACTER, K.STRING) },
    { ALT: () => this.twoWords('EMBEDDED PDV', K.EMBEDDED, K.PDV) },
    {
      ALT: () => {
        const first = this.CONSUME(K.INTEGER) as Token;
        const namedNumbers = this.OPTION(() => this.SUBRULE(this.namedNumbers)) ?? [];
        return { kind: 'integer', namedNumbers, span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.BIT) as Token;
        this.CONSUME(K.STRING);
        const namedBits = this.OPTION2(() => this.SUBRULE2(this.namedNumbers)) ?? [];
        return { kind: 'bitString', namedBits, span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.CHOICE) as Token;
        return {
          kind: 'choice',
          members: this.SUBRULE(this.members, { ARGS: ['choice'] }),
          span: this.spanFrom(first),
        };
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.INSTANCE) as Token;
        this.CONSUME(K.OF);
        return { kind: 'instanceOf', class: this.SUBRULE(this.reference), span: this.spanFrom(first) };
      },
    },
  ];

  private twoWords(name: SimpleTypeName, firstWord: TokenType, secondWord: TokenType): TypeNode {
    const first = this.CONSUME(firstWord) as Token;
    this.CONSUME(secondWord);
    return { kind: 'simple', name, span: this.spanFrom(first) };
  }

  /** The types that begin with a name. ANY is no longer a reserved word. */
  private readonly namedType: Rule<TypeNode> = this.rule('namedType', () => this.OR(this.namedTypeAlternatives));

  private readonly namedTypeAlternatives: IOrAlt<TypeNode>[] = [
    {
      GATE: () => this.next.image === 'ANY' && !this.source.definesAny && !this.at(T.Dot, 2),
      ALT: () => {
        const first = this.CONSUME(T.Upper) as Token;
        const definedBy = this.OPTION({
          GATE: () => this.next.image === 'DEFINED' && this.at(K.BY, 2),
          DEF: () => {
            this.CONSUME2(T.Upper);
            this.CONSUME(K.BY);
            return this.takeName(1, T.Lower, 'the name of a component');
          },
        });
        return { kind: 'any', definedBy, span: this.spanFrom(first) };
      },
    },
    {
      GATE: () => this.atSelection(),
      ALT: () => {
        const first = this.next;
        const alternative = this.takeName(2, T.Lower, 'the name of an alternative');
        this.CONSUME(T.Less);
        return { kind: 'selection', alternative, type: this.innerType(), span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        this.ACTION(
          () =>
            this.at(T.Lower) &&
            !this.at(T.Dot, this.pastBraces(2)) &&
            this.fail('a type, whose name begins with a capital'),
        );
        return this.SUBRULE(this.reference);
      },
    },
  ];

  private innerType(): TypeNode {
    this.descend();
    const type = this.SUBRULE(this.type);
    this.ascend();
    return type;
  }

  private readonly sequenceOrSet: Rule<TypeNode> = this.rule('sequenceOrSet', () => {
    const first = this.CONSUME(T.SequenceOrSet) as Token;
    const kind = first.image === 'SET' ? 'set' : 'sequence';
    const structure = (): TypeNode => ({
      kind,
      members: this.SUBRULE(this.members, { ARGS: [kind] }),
      span: this.spanFrom(first),
    });
    const list = (): TypeNode => {
      const constraint = this.OPTION(() => this.SUBRULE(this.listConstraint));
      this.CONSUME(K.OF);
      const elementName = this.OPTION2({
        GATE: () => !this.atSelection() && !this.at(T.Dot, this.pastBraces(2)),
        DEF: () => this.takeName(1, T.Lower, 'a name'),
      });
      const type: TypeNode = { kind: `${kind}Of`, elementName, element: this.innerType(), span: this.spanFrom(first) };
      return constraint ? { kind: 'constrained', type, constraint, span: type.span } : type;
    };
    // X.208 21.2 and 23.2: the word alone is a list of ANY.
    const listOfAny = (): TypeNode => ({
      kind: `${kind}Of`,
      element: { kind: 'any', span: this.lastSpan() },
      span: this.lastSpan(),
    });
    return this.OR({
      DEF: [
        { ALT: structure },
        { ALT: list },
        { GATE: () => this.at(T.Comma) || this.at(T.CloseBrace) || this.at(K.OPTIONAL), ALT: listOfAny },
      ],
      ERR_MSG: "'{' or OF",
    });
  });

  private readonly listConstraint: Rule<Constraint> = this.rule('listConstraint', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.constraint) },
      {
        ALT: (): Constraint => {
          const root = this.SUBRULE(this.sizeConstraint);
          return { spec: { kind: 'elementSets', root, extensible: false, span: root.span }, span: root.span };
        },
      },
    ]),
  );

  private readonly prefix: Rule<Prefix> = this.rule('prefix', () => {
    const first = this.CONSUME(T.OpenBracket) as Token;
    const written = this.OPTION({
      GATE: () => this.at(T.Colon, 2),
      DEF: () => {
        const { image } = this.CONSUME(T.Upper);
        this.CONSUME(T.Colon);
        return image;
      },
    });
    const encoding = written ?? (this.atTag() ? 'TAG' : this.source.encodingDefault);
    return this.ACTION(() =>
      encoding === 'TAG' ? this.SUBRULE(this.tag, { ARGS: [first] }) : this.encodingPrefix(first, encoding),
    );
  });

  /** No encoding instruction begins as a tag does, so a tag needs no `TAG:` even where the default is another. */
  private atTag(): boolean {
    if (this.source.encodingDefault === 'TAG') return true;
    return !/^[A-Z]/.test(this.next.image) || this.at(T.TagClass) || this.atModulePrefix();
  }

  private readonly tag: Rule<Prefix, [open: Token]> = this.rule('tag', (open: Token) => {
    const tagClass = this.OPTION(() => this.CONSUME(T.TagClass))?.image;
    this.ACTION(
      () => this.at(T.Number) || this.at(T.Lower) || this.atModulePrefix() || this.fail('the number of a tag'),
    );
    const number = this.SUBRULE(this.plainValue);
    this.CONSUME(T.CloseBracket);
    const mode = this.OPTION2(() => this.CONSUME(T.TagMode))?.image;
    return this.ACTION(() => ({
      kind: 'tagged',
      tagClass: (tagClass?.toLowerCase() ?? 'context') as TaggedType['tagClass'],
      number,
      mode: mode?.toLowerCase() as TaggedType['mode'],
      span: this.spanFrom(open),
    }));
  });

  /** X.680 31.3: the instruction is any lexical items but brackets. */
  private encodingPrefix(open: Token, encoding: string | undefined): Prefix {
    if (encoding === undefined) {
      this.reporter.report('A2011E', this.spanOf(this.next), { word: this.next.image });
      this.abandon();
    }
    let length = 0;
    while (!ENDS_INSTRUCTION.has(this.peek(length + 1).tokenType)) length++;
    if (length === 0) this.fail('an encoding instruction');
    const tokens = this.rawTokensUpTo(this.index + length);
    this.CONSUME(T.CloseBracket);
    const span = this.spanFrom(open);
    return { kind: 'prefixed', prefix: { encoding, tokens, span }, span };
  }
}

function prefixed(type: TypeNode, prefix: Prefix): TypeNode {
  prefix.span = { ...prefix.span, end: type.span.end };
  return Object.assign(prefix, { type });
}

const ENDS_INSTRUCTION = new Set([T.CloseBracket, T.OpenBracket, T.Assign, K.END, T.EndOfFile]);
