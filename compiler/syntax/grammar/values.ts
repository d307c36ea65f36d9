import type { IOrAlt } from 'chevrotain';
import type { Name, OidComponent, Reference, Setting, TypeNode, ValueItem, ValueNode } from '../ast.js';
import { bitsOrHex, cstringValue } from '../lexer/strings.js';
import { isName, K, T, type Token } from '../lexer/vocabulary.js';
import { isValue } from '../settings.js';
import { BaseGrammar, type Rule } from './base.js';

const LITERALS = new Set([T.Number, T.Real, T.Minus, T.CString, T.BitsOrHex, T.Boolean, T.SpecialReal]);
/** Converting digits to a bigint, and back, takes more than linear time. */
const MOST_DIGITS = 100_000;

type SpecialReal = Extract<ValueNode, { kind: 'specialReal' }>['name'];

/** References and values: X.680 14 and 17.7, X.681 14 and 15, X.683 9. */
export abstract class ValueGrammar extends BaseGrammar {
  abstract readonly type: Rule<TypeNode>;

  readonly reference: Rule<Reference> = this.rule('reference', () => {
    const first = this.next;
    const module = this.mayBeAt(T.Dot, 2) ? this.modulePrefix() : undefined;
    const name = this.takeName(2, T.AnyName, 'a name');
    const actuals = this.mayBeAt(T.OpenBrace) ? this.OPTION2(() => this.SUBRULE(this.actualParameters)) : undefined;
    const fields: Name[] = [];
    if (this.mayBeAt(T.Dot)) {
      this.MANY(() => {
        this.CONSUME2(T.Dot);
        fields.push(this.takeName(3, T.Field, "the name of a field, with its '&'"));
      });
    }
    return { kind: 'reference', module, name, actuals, fields, span: this.spanFromName(first, name) };
  });

  private modulePrefix(): Name | undefined {
    return this.OPTION({
      GATE: () => this.atModulePrefix(),
      DEF: () => {
        const name = this.takeName(1, T.Upper, 'the name of a module');
        this.CONSUME(T.Dot);
        return name;
      },
    });
  }

  private readonly actualParameters: Rule<Setting[]> = this.rule('actualParameters', () => {
    const postponed = this.postpone([], this.actualParameters);
    if (postponed) return postponed;
    this.descend();
    this.CONSUME(T.OpenBrace);
    const actuals = this.commaSeparated(this.setting, 'an actual parameter');
    this.CONSUME(T.CloseBrace, { ERR_MSG: "',' or '}'" });
    this.ascend();
    return actuals;
  });

  /** A type or a value, whichever is there. */
  readonly setting: Rule<Setting, [expected: string]> = this.rule('setting', (expected: string) =>
    this.OR<Setting>({ DEF: this.settingAlternatives, ERR_MSG: expected }),
  );

  private readonly settingAlternatives: IOrAlt<Setting>[] = [
    { GATE: () => this.atValue(), ALT: () => this.SUBRULE(this.plainValue) },
    {
      ALT: () => {
        const first = this.next;
        const type = this.SUBRULE(this.type);
        const value = this.OPTION(() => {
          this.CONSUME(T.Colon);
          return this.innerValue(1);
        });
        return value ? { kind: 'typedValue', type, value, span: this.spanFrom(first) } : type;
      },
    },
  ];

  readonly value: Rule<ValueNode> = this.rule('value', () => {
    const start = this.index;
    const setting = this.SUBRULE(this.setting, { ARGS: ['a value'] });
    return this.ACTION(() => (isValue(setting) ? setting : this.fail('a value', start)));
  });

  /** A value where nothing else can follow it directly, so that the 1988 forms without a colon can be told. */
  readonly wholeValue: Rule<ValueNode> = this.rule('wholeValue', () => {
    const first = this.next;
    const start = this.index;
    return this.OR<ValueNode>({
      ERR_MSG: 'a value',
      DEF: [
        {
          GATE: () => this.atOldChoiceValue(),
          ALT: () => {
            const alternative = this.takeName(1, T.Lower, 'an alternative');
            return { kind: 'choiceValue', alternative, value: this.innerValue(1, true), span: this.spanFrom(first) };
          },
        },
        {
          ALT: () => {
            const setting = this.SUBRULE(this.setting, { ARGS: ['a value'] });
            const value = this.OPTION({
              GATE: () =>
                LITERALS.has(this.next.tokenType) &&
                this.source.tokens[start]!.tokenType !== T.Lower &&
                isOldAnyType(setting),
              DEF: () => this.SUBRULE(this.plainValue),
            });
            if (value) return { kind: 'typedValue', type: setting as TypeNode, value, span: this.spanFrom(first) };
            return this.ACTION(() => (isValue(setting) ? setting : this.fail('a value', start)));
          },
        },
      ],
    });
  });

  private innerValue(occurrence: number, isWhole = false): ValueNode {
    this.descend();
    const value = this.subrule(occurrence, isWhole ? this.wholeValue : this.value);
    this.ascend();
    return value;
  }

  /** Any value but `Type : value`. */
  readonly plainValue: Rule<ValueNode> = this.rule('plainValue', () =>
    this.OR({ DEF: this.valueAlternatives, ERR_MSG: 'a value' }),
  );

  private readonly valueAlternatives: IOrAlt<ValueNode>[] = [
    { ALT: () => this.SUBRULE(this.signedNumber) },
    { ALT: () => this.SUBRULE(this.block) },
    { ALT: () => this.SUBRULE(this.referenceOrChoice) },
    { ALT: () => ({ kind: 'boolean', value: this.CONSUME(T.Boolean).image === 'TRUE', span: this.lastSpan() }) },
    { ALT: () => ({ kind: 'null', span: this.spanOf(this.CONSUME(K.NULL) as Token) }) },
    { ALT: () => ({ kind: 'cstring', value: cstringValue(this.CONSUME(T.CString).image), span: this.lastSpan() }) },
    {
      ALT: () => ({
        kind: 'specialReal',
        name: this.CONSUME(T.SpecialReal).image as SpecialReal,
        span: this.lastSpan(),
      }),
    },
    {
      ALT: () => {
        const { image } = this.CONSUME(T.BitsOrHex);
        return this.ACTION(() => this.binaryString(image));
      },
    },
    {
      ALT: () => {
        const first = this.CONSUME(K.CONTAINING) as Token;
        return { kind: 'containingValue', value: this.innerValue(1), span: this.spanFrom(first) };
      },
    },
  ];

  private readonly referenceOrChoice: Rule<ValueNode> = this.rule('referenceOrChoice', () => {
    const first = this.next;
    const reference = this.SUBRULE(this.reference);
    if (!this.mayBeAt(T.Colon)) return reference;
    const value = this.OPTION({
      GATE: () => this.peek(0) === first,
      DEF: () => {
        this.CONSUME(T.Colon);
        return this.innerValue(1);
      },
    });
    return value ? { kind: 'choiceValue', alternative: reference.name, value, span: this.spanFrom(first) } : reference;
  });

  private readonly signedNumber: Rule<ValueNode> = this.rule('signedNumber', () => {
    const first = this.next;
    const negative = this.mayBeAt(T.Minus) && this.OPTION(() => this.CONSUME(T.Minus)) !== undefined;
    const { image, tokenType } = this.OR({
      DEF: [{ ALT: () => this.CONSUME(T.Number) }, { ALT: () => this.CONSUME(T.Real) }],
      ERR_MSG: 'a number',
    });
    return this.ACTION((): ValueNode => {
      const span = this.spanFrom(first);
      if (image.length > MOST_DIGITS) {
        this.reporter.report('A2008E', span, { limit: MOST_DIGITS });
        this.abandon();
      }
      if (tokenType === T.Real) {
        if (!/[eE][-+]?$/.test(image)) return { kind: 'real', text: negative ? `-${image}` : image, span };
        this.reporter.report('A1316E', span);
        this.abandon();
      }
      if (image.length > 1 && image.startsWith('0')) this.reporter.report('A2035E', span);
      return { kind: 'number', value: negative ? -BigInt(image) : BigInt(image), negative, span };
    });
  });

  private binaryString(image: string): ValueNode {
    const span = this.lastSpan();
    const { kind, digits } = bitsOrHex(image);
    const [stranger] = (kind === 'bstring' ? /[^01]/u : /[^0-9A-F]/u).exec(digits) ?? [];
    if (stranger) {
      const problem = `holds '${stranger}', which is not a ${kind === 'bstring' ? 'binary' : 'hexadecimal'} digit`;
      this.reporter.report('A2005E', span, { problem });
    } else if (/[a-h]/.test(image)) {
      this.reporter.report('A2036E', span);
    }
    return { kind, digits, span };
  }

  /** `named` says whether an identifier before a value is its name, or is the one name that may be there. */
  readonly valueItem: Rule<ValueItem, [named: boolean | string]> = this.rule('valueItem', (named: boolean | string) => {
    const first = this.next;
    const name = this.OPTION({
      GATE: () => (named === true || named === first.image) && !this.endsLoneIdentifier(2),
      DEF: () => this.takeName(1, T.Lower, 'the name of a component'),
    });
    return { name, value: this.SUBRULE(this.wholeValue), span: this.spanFrom(first) };
  });

  private endsLoneIdentifier(ahead: number): boolean {
    return [T.Comma, T.CloseBrace, T.Colon, T.Dot].includes(this.peek(ahead).tokenType);
  }

  /** X.680 32.3 */
  readonly oidComponent: Rule<OidComponent> = this.rule('oidComponent', () => {
    const first = this.next;
    return this.OR<OidComponent>([
      {
        GATE: () => this.at(T.OpenParen, 2),
        ALT: () => {
          const name = this.takeName(1, T.AnyName, 'the name of an arc');
          this.CONSUME(T.OpenParen);
          const value = this.SUBRULE(this.plainValue);
          this.CONSUME(T.CloseParen);
          return { name, value, span: this.spanFrom(first) };
        },
      },
      { ALT: () => ({ value: this.SUBRULE(this.reference), span: this.spanFrom(first) }) },
      {
        GATE: () => this.at(T.Number),
        ALT: () => ({ value: this.SUBRULE(this.signedNumber), span: this.spanFrom(first) }),
      },
    ]);
  });

  protected lastSpan(): ValueNode['span'] {
    return this.spanOf(this.peek(0));
  }

  protected atModulePrefix(): boolean {
    return this.at(T.Upper) && this.at(T.Dot, 2) && isName(this.peek(3));
  }

  /** `alternative < Type`, as opposed to the open range `value <.. 5`. */
  protected atSelection(): boolean {
    return this.at(T.Lower) && this.at(T.Less, 2) && !this.at(T.Range, 3);
  }

  /** Whether what comes is a value or an object, and not a type or a set. The case of its names tells. */
  protected atValue(): boolean {
    if (this.at(K.NULL)) return !this.at(T.Colon, 2) && !this.at(T.OpenParen, 2);
    if (!isName(this.next)) return true;
    const name = this.atModulePrefix() ? 3 : 1;
    if (!this.at(T.Lower, name) || this.atSelection()) return false;
    let end = this.pastBraces(name + 1);
    while (this.at(T.Dot, end) && this.at(T.Field, end + 1)) end += 2;
    return !/^&[A-Z]/.test(this.peek(end - 1).image);
  }

  /** `alternative value`. Braces after the name are actual parameters if they can be. */
  private atOldChoiceValue(): boolean {
    if (!this.at(T.Lower)) return false;
    if (this.at(T.Lower, 2)) return LITERALS.has(this.peek(3).tokenType);
    if (!this.at(T.OpenBrace, 2))
      return LITERALS.has(this.peek(2).tokenType) || (this.at(K.NULL, 2) && !this.at(T.Assign, 3));
    return this.speculating || !this.wouldParse(this.reference);
  }
}

/** The `Type` of the 1988 `Type value`. */
function isOldAnyType(setting: Setting): boolean {
  return setting.kind === 'reference' || !isValue(setting);
}
