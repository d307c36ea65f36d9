import type { IOrAlt } from 'chevrotain';
import type {
  AtPath,
  ComponentConstraint,
  Constraint,
  Elements,
  ElementSets,
  ExceptionSpec,
  Name,
  Setting,
  TypeNode,
  ValueNode,
} from '../ast.js';
import { cstringValue } from '../lexer/strings.js';
import { K, T, type Token } from '../lexer/vocabulary.js';
import { isValue } from '../settings.js';
import type { Rule } from './base.js';
import { ValueGrammar } from './values.js';

type Spec = Constraint['spec'];

/** Constraints and sets: X.680 49 to 53, X.681 12, X.682. */
export abstract class ConstraintGrammar extends ValueGrammar {
  readonly constraint: Rule<Constraint> = this.rule('constraint', () => {
    const postponed = this.postpone({}, this.constraint);
    if (postponed) return postponed;
    this.descend();
    const first = this.CONSUME(T.OpenParen) as Token;
    const spec = this.OR({ DEF: this.specAlternatives, ERR_MSG: 'a constraint' });
    const exception = this.mayBeAt(T.Bang) ? this.OPTION(() => this.SUBRULE(this.exceptionSpec)) : undefined;
    this.CONSUME(T.CloseParen);
    this.ascend();
    return { spec, exception, span: this.spanFrom(first) };
  });

  private readonly specAlternatives: IOrAlt<Spec>[] = [
    { ALT: () => this.SUBRULE(this.contents) },
    {
      ALT: () => {
        const first = this.CONSUME(K.CONSTRAINED) as Token;
        this.CONSUME(K.BY);
        return { kind: 'userDefined', parameters: this.SUBRULE(this.block), span: this.spanFrom(first) };
      },
    },
    { GATE: () => this.atRelation(), ALT: () => this.SUBRULE(this.relation) },
    { GATE: () => !this.at(T.Ellipsis), ALT: () => this.SUBRULE(this.elementSets) },
  ];

  readonly exceptionSpec: Rule<ExceptionSpec> = this.rule('exceptionSpec', () => {
    const first = this.CONSUME(T.Bang) as Token;
    const value = this.SUBRULE(this.value);
    const span = this.spanFrom(first);
    return value.kind === 'typedValue' ? { type: value.type, value: value.value, span } : { value, span };
  });

  /** X.682 11.1 */
  private readonly contents: Rule<Spec> = this.rule('contents', () => {
    const first = this.next;
    const encoding = (occurrence: number): ValueNode => {
      this.consume(occurrence, K.ENCODED);
      this.consume(occurrence, K.BY);
      return this.subrule(occurrence, this.value);
    };
    const parts = this.OR<{ type?: TypeNode; encodedBy: ValueNode | undefined }>([
      {
        ALT: () => {
          this.CONSUME(K.CONTAINING);
          return { type: this.SUBRULE(this.type), encodedBy: this.OPTION(() => encoding(1)) };
        },
      },
      { ALT: () => ({ encodedBy: encoding(2) }) },
    ]);
    return { kind: 'contents', ...parts, span: this.spanFrom(first) };
  });

  private atRelation(): boolean {
    if (this.at(T.OpenBrace)) return this.at(T.OpenBrace, this.pastBraces(1));
    return this.at(T.OpenBrace, 2) && this.at(T.At, 3);
  }

  /** X.682 10.7 */
  private readonly relation: Rule<Spec> = this.rule('relation', () => {
    const first = this.next;
    const set = this.OR([
      { ALT: () => this.SUBRULE(this.block) },
      {
        ALT: () => {
          this.CONSUME(T.Upper);
          return this.ACTION(() => this.unbracedSet(this.index - 1));
        },
      },
    ]);
    this.CONSUME(T.OpenBrace);
    const paths = this.commaSeparated(this.atPath);
    this.CONSUME(T.CloseBrace, { ERR_MSG: "',' or '}'" });
    return { kind: 'relation', set, paths, span: this.spanFrom(first) };
  });

  private readonly atPath: Rule<AtPath> = this.rule('atPath', () => {
    const first = this.CONSUME(T.At) as Token;
    let level = 0;
    this.MANY(() => {
      level += this.anyOf(T.Dot, T.Range, T.Ellipsis).image.length;
    });
    const components: Name[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Dot,
      DEF: () => components.push(this.takeName(1, T.Lower, 'the name of a component')),
      ERR_MSG: 'the name of a component',
    });
    return { level, components, span: this.spanFrom(first) };
  });

  readonly elementSets: Rule<ElementSets> = this.rule('elementSets', () => {
    const first = this.next;
    const root = this.OR<Elements | undefined>({
      DEF: [{ ALT: () => this.SUBRULE(this.elements) }, { ALT: () => void this.CONSUME(T.Ellipsis) }],
      ERR_MSG: 'an element of a set',
    });
    if (root !== undefined && !this.mayBeAt(T.Comma) && !this.mayBeAt(T.Union) && !this.mayBeAt(T.Ellipsis)) {
      return { kind: 'elementSets', root, extensible: false, additions: undefined, span: this.spanFrom(first) };
    }
    const marker = this.OPTION({
      GATE: () => root !== undefined,
      DEF: () => {
        const separator = this.OPTION2(() => this.SUBRULE(this.markerSeparator));
        if (!separator) this.reporter.report('A2033E', this.spanOf(this.next));
        return this.CONSUME2(T.Ellipsis, { ERR_MSG: "'...' (a union is written with '|')" });
      },
    });
    const extensible = root === undefined || marker !== undefined;
    const additions = this.OPTION3({
      GATE: () => extensible,
      DEF: () => {
        this.SUBRULE2(this.markerSeparator);
        const elements = this.OPTION4(() => this.SUBRULE2(this.elements));
        if (!elements) this.reporter.report('A2032E', this.lastSpan());
        return elements;
      },
    });
    return { kind: 'elementSets', root, extensible, additions, span: this.spanFrom(first) };
  });

  private readonly markerSeparator: Rule<Token> = this.rule('markerSeparator', () => {
    const separator = this.anyOf(T.Comma, T.Union);
    if (separator.tokenType === T.Union) this.reporter.report('A2033E', this.lastSpan());
    return separator;
  });

  /** X.680 50.1: EXCEPT binds tightest, then intersection, then union. One loop for all three spares the stack. */
  private readonly elements: Rule<Elements> = this.rule('elements', () => {
    const first = this.SUBRULE(this.element);
    if (!this.mayBeAt(T.Union) && !this.mayBeAt(T.Intersection) && !this.mayBeAt(K.EXCEPT)) return first;
    const unions = [[first]];
    let canExclude = true;
    this.MANY({
      GATE: () => (this.at(K.EXCEPT) ? canExclude : !this.at(T.Ellipsis, 2)),
      DEF: () => {
        const operator = this.anyOf(T.Union, T.Intersection, K.EXCEPT);
        const operand = this.SUBRULE2(this.element);
        const intersection = unions.at(-1)!;
        canExclude = operator.tokenType !== K.EXCEPT;
        if (operator.tokenType === T.Union) unions.push([operand]);
        else intersection.push(canExclude ? operand : except(intersection.pop()!, operand));
      },
    });
    return this.ACTION(() =>
      combine(
        'union',
        unions.map((operands) => combine('intersection', operands)),
      ),
    );
  });

  private readonly element: Rule<Elements> = this.rule('element', () =>
    this.OR({ DEF: this.elementAlternatives, ERR_MSG: 'an element of a set' }),
  );

  private readonly elementAlternatives: IOrAlt<Elements>[] = [
    { ALT: () => this.SUBRULE(this.sizeConstraint) },
    { ALT: () => this.SUBRULE(this.innerSubtyping) },
    { ALT: () => this.SUBRULE(this.rangeOrSingle) },
    {
      ALT: () => {
        const first = this.CONSUME(K.FROM) as Token;
        return { kind: 'from', constraint: this.SUBRULE(this.constraint), span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.PATTERN) as Token;
        return { kind: 'pattern', value: this.SUBRULE(this.value), span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.SETTINGS) as Token;
        const { image } = this.CONSUME(T.CString, { ERR_MSG: 'a string of property settings' });
        // Joining lines as in other strings would run two settings together.
        return { kind: 'settings', text: cstringValue(image.replace(/\s+/g, ' ')), span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.INCLUDES) as Token;
        return { kind: 'type', type: this.SUBRULE(this.type), includes: true, span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        this.descend();
        const first = this.CONSUME(K.ALL) as Token;
        this.CONSUME(K.EXCEPT);
        const excluded = this.SUBRULE(this.element);
        this.ascend();
        return { kind: 'except', excluded, span: this.spanFrom(first) };
      },
    },
    {
      ALT: () => {
        this.descend();
        const first = this.CONSUME(T.OpenParen) as Token;
        const sets = this.SUBRULE(this.elementSets);
        this.CONSUME(T.CloseParen);
        this.ascend();
        return sets.root && !sets.extensible ? sets.root : { kind: 'nested', sets, span: this.spanFrom(first) };
      },
    },
  ];

  readonly sizeConstraint: Rule<Elements> = this.rule('sizeConstraint', () => {
    const first = this.CONSUME(K.SIZE) as Token;
    return { kind: 'size', constraint: this.SUBRULE(this.constraint), span: this.spanFrom(first) };
  });

  /** X.680 51.2 to 51.4 and 51.6 */
  private readonly rangeOrSingle: Rule<Elements> = this.rule('rangeOrSingle', () => {
    const first = this.next;
    const start = this.index;
    const valueLike = this.atValue();
    const lower = this.OR<Setting | 'MIN'>([
      { ALT: () => this.CONSUME(K.MIN).image as 'MIN' },
      { ALT: () => this.SUBRULE(this.setting, { ARGS: ['a value'] }) },
    ]);
    const range = this.OPTION((): Elements => {
      const lowerOpen = this.mayBeAt(T.Less) && this.OPTION2(() => this.CONSUME(T.Less)) !== undefined;
      this.CONSUME(T.Range);
      const upperOpen = this.mayBeAt(T.Less) && this.OPTION3(() => this.CONSUME2(T.Less)) !== undefined;
      const upper = this.OR2<ValueNode | 'MAX'>({
        DEF: [{ ALT: () => this.CONSUME(K.MAX).image as 'MAX' }, { ALT: () => this.SUBRULE(this.plainValue) }],
        ERR_MSG: 'a value or MAX',
      });
      return this.ACTION(() => {
        if (lower !== 'MIN' && !isValue(lower)) this.fail('a value or MIN', start);
        return { kind: 'range', lower, lowerOpen, upper, upperOpen, span: this.spanFrom(first) };
      });
    });
    return this.ACTION((): Elements => {
      if (range) return range;
      if (lower === 'MIN') this.fail("'..'");
      const span = this.spanFrom(first);
      if (isValue(lower) && (valueLike || lower.kind !== 'reference')) return { kind: 'value', value: lower, span };
      return { kind: 'type', type: lower as TypeNode, includes: false, span };
    });
  });

  /** X.680 51.8 */
  private readonly innerSubtyping: Rule<Elements> = this.rule('innerSubtyping', () => {
    const first = this.CONSUME(K.WITH) as Token;
    const single = (): Elements => {
      this.CONSUME(K.COMPONENT);
      return { kind: 'withComponent', constraint: this.SUBRULE(this.constraint), span: this.spanFrom(first) };
    };
    const multiple = (): Elements => {
      this.CONSUME(K.COMPONENTS);
      this.CONSUME(T.OpenBrace);
      const marker = this.OPTION(() => {
        this.CONSUME(T.Ellipsis);
        if (!this.OPTION2(() => this.CONSUME(T.Comma))) this.reporter.report('A2033E', this.spanOf(this.next));
        return true;
      });
      const components = this.commaSeparated(this.componentConstraint);
      this.CONSUME(T.CloseBrace, { ERR_MSG: "',' or '}'" });
      return { kind: 'withComponents', partial: marker === true, components, span: this.spanFrom(first) };
    };
    return this.OR({ DEF: [{ ALT: single }, { ALT: multiple }], ERR_MSG: 'COMPONENT or COMPONENTS' });
  });

  private readonly componentConstraint: Rule<ComponentConstraint> = this.rule('componentConstraint', () => {
    const first = this.next;
    const name = this.takeName(1, T.Lower, 'the name of a component');
    const constraint = this.OPTION(() => this.SUBRULE(this.constraint));
    const word = this.OPTION2(() => this.anyOf(T.Presence, K.OPTIONAL));
    const presence = this.ACTION(() => word?.image.toLowerCase() as ComponentConstraint['presence']);
    return { name, constraint, presence, span: this.spanFrom(first) };
  });
}

function combine(kind: 'union' | 'intersection', operands: Elements[]): Elements {
  const first = operands[0]!;
  return operands.length === 1 ? first : { kind, operands, span: { ...first.span, end: operands.at(-1)!.span.end } };
}

function except(base: Elements, excluded: Elements): Elements {
  return { kind: 'except', base, excluded, span: { ...base.span, end: excluded.span.end } };
}
