import type { IOrAlt } from 'chevrotain';
import type {
  AdditionGroup,
  ComponentNode,
  ComponentsOf,
  EnumeratedType,
  ExtensionMarker,
  Member,
  Name,
  NamedNumber,
  StructuredType,
  ValueNode,
} from '../ast.js';
import { K, T, type Token } from '../lexer/vocabulary.js';
import type { Rule } from './base.js';
import { ConstraintGrammar } from './constraints.js';

/** What types list in braces: X.680 19, 20, 22, 25, 27 and 29. */
export abstract class MemberGrammar extends ConstraintGrammar {
  readonly members: Rule<Member[], [StructuredType['kind']]> = this.rule('members', (kind: StructuredType['kind']) => {
    const postponed = this.postpone([], this.members, kind);
    if (postponed) return postponed;
    this.descend();
    this.CONSUME(T.OpenBrace);
    const members = this.OPTION(() => this.commaSeparated(this.member)) ?? [];
    this.ACTION(() => {
      if (members.length === 0 && kind === 'choice') this.fail('an alternative');
    });
    this.CONSUME(T.CloseBrace, { ERR_MSG: members.length === 0 ? "a component or '}'" : "',' or '}'" });
    this.ascend();
    this.ACTION(() => this.checkMembers(kind, members));
    return members;
  });

  private readonly member: Rule<Member> = this.rule('member', () =>
    this.OR({ DEF: this.memberAlternatives, ERR_MSG: 'a component' }),
  );

  private readonly memberAlternatives: IOrAlt<Member>[] = [
    { GATE: () => this.at(T.OpenBracket, 2), ALT: () => this.SUBRULE(this.additionGroup) },
    { ALT: () => this.SUBRULE(this.component) },
    { ALT: () => this.SUBRULE(this.componentsOf) },
    { ALT: () => this.SUBRULE(this.extensionMarker) },
  ];

  private readonly component: Rule<ComponentNode> = this.rule('component', () => {
    const first = this.next;
    const start = this.index;
    const name = this.OPTION({ GATE: () => this.atComponentName(), DEF: () => this.identifier('a component') });
    const type = this.SUBRULE(this.type);
    const end = this.index;
    const optional = this.mayBeAt(K.OPTIONAL) && this.OPTION2(() => this.CONSUME(K.OPTIONAL)) !== undefined;
    const value = this.mayBeAt(K.DEFAULT) ? this.defaultValue(optional) : undefined;
    this.claimDirectives(type, start, start + 1);
    this.claimDirectives(type, end, this.index + (this.at(T.Comma) ? 1 : 0));
    return {
      kind: 'component',
      name,
      type,
      optional,
      default: value,
      doc: this.docFrom(first),
      span: this.spanFrom(first),
    };
  });

  private defaultValue(isOptional: boolean): ValueNode | undefined {
    return this.OPTION3({
      GATE: () => !isOptional,
      DEF: () => {
        this.CONSUME(K.DEFAULT);
        return this.SUBRULE(this.wholeValue);
      },
    });
  }

  /** A capitalised word is the type of an unnamed component, unless a type follows it. */
  private atComponentName(): boolean {
    if (this.at(T.Lower)) return !this.atSelection();
    if (this.next.image === 'ANY') return false;
    return this.at(T.Upper, 2) ? !this.at(T.Assign, 3) : TYPE_WORDS.has(this.peek(2).tokenType);
  }

  /** A name that must begin in lower case. It takes the occurrence 7 of the rule that calls it. */
  private identifier(of: string): Name {
    const name = this.takeName(7, T.AnyName, `the name of ${of}`);
    if (this.at(T.Upper, 0))
      this.reporter.report('A2009E', name.span, { name: name.text, of, initial: 'a small letter' });
    return name;
  }

  private readonly componentsOf: Rule<ComponentsOf> = this.rule('componentsOf', () => {
    const first = this.CONSUME(K.COMPONENTS) as Token;
    this.CONSUME(K.OF);
    return { kind: 'componentsOf', type: this.SUBRULE(this.type), span: this.spanFrom(first) };
  });

  private readonly extensionMarker: Rule<ExtensionMarker> = this.rule('extensionMarker', () => {
    const first = this.CONSUME(T.Ellipsis) as Token;
    const exception = this.OPTION(() => this.SUBRULE(this.exceptionSpec));
    return { kind: 'marker', exception, span: this.spanFrom(first) };
  });

  private readonly additionGroup: Rule<AdditionGroup> = this.rule('additionGroup', () => {
    const first = this.CONSUME(T.OpenBracket) as Token;
    this.CONSUME2(T.OpenBracket);
    const version = this.OPTION(() => {
      const { image } = this.CONSUME(T.Number);
      this.CONSUME(T.Colon);
      return Number(image);
    });
    const members = this.commaSeparated(this.groupMember);
    this.ACTION(() => {
      if (this.at(T.CloseBracket) && this.at(T.CloseBracket, 2)) return;
      if (this.at(T.Lower)) this.fail("',' or ']]'");
      this.reporter.report('A0501E', this.spanOf(this.next));
      this.abandon();
    });
    this.CONSUME(T.CloseBracket);
    this.CONSUME2(T.CloseBracket);
    return { kind: 'group', version, members, span: this.spanFrom(first) };
  });

  private readonly groupMember: Rule<ComponentNode | ComponentsOf> = this.rule('groupMember', () => {
    this.ACTION(() => {
      if (!this.at(T.Ellipsis) && !(this.at(T.OpenBracket) && this.at(T.OpenBracket, 2))) return;
      this.reporter.report('A0501E', this.spanOf(this.next));
      this.abandon();
    });
    return this.OR<ComponentNode | ComponentsOf>({
      DEF: [{ ALT: () => this.SUBRULE(this.component) }, { ALT: () => this.SUBRULE(this.componentsOf) }],
      ERR_MSG: 'a component',
    });
  });

  /** The order that X.680 25.1 and 29.1 lay down, checked apart so that each fault has a message of its own. */
  private checkMembers(kind: StructuredType['kind'], members: Member[]): void {
    let markers = 0;
    for (const member of members) {
      const problem = misplacement(kind, member, markers);
      if (problem) this.reporter.report('A2010E', member.span, { problem });
      if (member.kind === 'marker') markers++;
      if (member.kind === 'group' && kind === 'choice') this.checkMembers(kind, member.members);
    }
  }

  /** The named numbers of an INTEGER, or the named bits of a BIT STRING. */
  readonly namedNumbers: Rule<NamedNumber[]> = this.rule('namedNumbers', () => {
    this.CONSUME(T.OpenBrace);
    const items = this.commaSeparated(this.namedNumber, true);
    this.CONSUME(T.CloseBrace, { ERR_MSG: "',' or '}'" });
    return items;
  });

  private readonly namedNumber: Rule<NamedNumber, [needsValue: boolean]> = this.rule(
    'namedNumber',
    (needsValue: boolean) => {
      const first = this.next;
      const name = this.identifier(needsValue ? 'a number or bit' : 'an enumeration item');
      const value = this.mayBeAt(T.OpenParen) ? this.OPTION(() => this.numberInParentheses()) : undefined;
      if (needsValue && !value) this.fail('its number in parentheses');
      return { name, value, doc: this.docFrom(first), span: this.spanFromName(first, name) };
    },
  );

  private numberInParentheses(): ValueNode {
    this.CONSUME(T.OpenParen);
    const number = this.SUBRULE(this.plainValue);
    this.CONSUME(T.CloseParen);
    return number;
  }

  readonly enumerated: Rule<EnumeratedType> = this.rule('enumerated', () => {
    const first = this.CONSUME(K.ENUMERATED) as Token;
    this.CONSUME(T.OpenBrace);
    this.ACTION(() => this.at(T.Ellipsis) && this.fail('an enumeration item'));
    this.descend();
    const items = this.commaSeparated(this.enumerationItem);
    this.ascend();
    this.CONSUME(T.CloseBrace, { ERR_MSG: "',' or '}'" });
    return this.ACTION(() => {
      const type: EnumeratedType = {
        kind: 'enumerated',
        root: [],
        marker: undefined,
        additions: [],
        span: this.spanFrom(first),
      };
      for (const item of items) {
        if ('name' in item) (type.marker ? type.additions : type.root).push(item);
        else if (!type.marker) type.marker = item;
        else
          this.reporter.report('A2010E', item.span, { problem: 'An ENUMERATED type has at most one extension marker' });
      }
      return type;
    });
  });

  private readonly enumerationItem: Rule<NamedNumber | ExtensionMarker> = this.rule('enumerationItem', () =>
    this.OR({ DEF: this.itemAlternatives, ERR_MSG: 'an enumeration item' }),
  );

  private readonly itemAlternatives: IOrAlt<NamedNumber | ExtensionMarker>[] = [
    { ALT: () => this.SUBRULE(this.namedNumber, { ARGS: [false] }) },
    { ALT: () => this.SUBRULE(this.extensionMarker) },
  ];
}

const TYPE_WORDS = new Set([
  T.SimpleType,
  T.SequenceOrSet,
  T.OpenBracket,
  K.INTEGER,
  K.ENUMERATED,
  K.BIT,
  K.OCTET,
  K.OBJECT,
  K.CHOICE,
  K.NULL,
]);

function misplacement(kind: StructuredType['kind'], member: Member, markersBefore: number): string | undefined {
  if (member.kind === 'marker') return markersBefore < 2 ? undefined : 'A type has at most two extension markers';
  if (member.kind === 'group' && markersBefore !== 1) {
    return "An addition group can stand only after the extension marker '...', and before a second one";
  }
  if (kind !== 'choice' || member.kind === 'group') return undefined;
  if (member.kind === 'componentsOf') return 'COMPONENTS OF cannot stand in a CHOICE';
  if (member.optional || member.default) return 'An alternative of a CHOICE cannot be OPTIONAL or have a DEFAULT';
  return markersBefore === 2 ? 'No alternative of a CHOICE can follow its second extension marker' : undefined;
}
