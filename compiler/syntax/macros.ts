/** Passes over the macros of X.208 annex A, which give a schema no encodings. */
import type { Assignment, MacroAssignment } from './ast.js';
import type { Grammar } from './grammar/modules.js';
import { endsAssignments, findAssignment, findToken } from './landmarks.js';
import { isName, K, T, type Token } from './lexer/vocabulary.js';

/** Macros of SNMP, ROS, X.400 and X.500 that modules use, and import, without their definitions at hand. */
export const WELL_KNOWN_MACROS: ReadonlySet<string> = new Set(
  `OBJECT-TYPE TRAP-TYPE MODULE-IDENTITY OBJECT-IDENTITY NOTIFICATION-TYPE TEXTUAL-CONVENTION OBJECT-GROUP
   NOTIFICATION-GROUP MODULE-COMPLIANCE AGENT-CAPABILITIES
   OPERATION ERROR BIND UNBIND APPLICATION-SERVICE-ELEMENT APPLICATION-CONTEXT
   ABSTRACT-OPERATION ABSTRACT-ERROR ABSTRACT-BIND ABSTRACT-UNBIND PORT REFINE EXTENSION EXTENSION-ATTRIBUTE TOKEN
   TOKEN-DATA SECURITY-CATEGORY ATTRIBUTE ATTRIBUTE-SET ATTRIBUTE-SYNTAX OBJECT-CLASS ALGORITHM`.split(/\s+/),
);

/** Reads the macro definitions and uses of one module. Many macros' names were later given to classes. */
export class MacroReader {
  private readonly parser: Grammar;
  private readonly tokens: Token[];
  /** The macros that the module defines, and the types that it defines with one. */
  private readonly defined = new Set<string>();
  /** Imported names in capitals, which may be macros of another file. */
  private readonly imported = new Set<string>();
  /** Names that the module assigns, which are then not the well-known macros. */
  private readonly assigned = new Set<string>();

  constructor(parser: Grammar, end: number) {
    this.parser = parser;
    this.tokens = parser.source.tokens;
    for (let index = parser.index; index < end; index++) {
      const { tokenType, image } = this.tokens[index]!;
      if (tokenType !== T.Upper) continue;
      if (this.isDefinition(index)) this.defined.add(image);
      else if (this.tokens[index + 1]!.tokenType === T.Assign && !this.isGovernor(index)) this.assigned.add(image);
    }
  }

  addImport(name: string): void {
    if (!/[a-z]/.test(name)) this.imported.add(name);
  }

  /** Whether `name MACRO-NAME CLAUSE` begins a line at `index`. */
  readonly isUse = (index: number): boolean => this.tokens[index]!.startsLine && this.isValueUse(index);

  /** Whether what comes next is for `read`. */
  applies(): boolean {
    const { index } = this.parser;
    return this.isDefinition(index) || this.isValueUse(index) || this.isBareValueUse(index) || this.isTypeUse(index);
  }

  read(): MacroAssignment | undefined {
    const { parser } = this;
    const start = parser.index;
    const first = parser.next;
    const parts = this.isDefinition(start)
      ? this.definition()
      : first.tokenType === T.Lower
        ? this.valueUse()
        : this.typeUse();
    return (
      parts && { kind: 'macro', name: parser.nameOf(first), ...parts, doc: first.leading, span: parser.spanFrom(first) }
    );
  }

  /** A value whose type was defined with a macro is a use of the macro too, wherever in the module the type stands. */
  reclassify(assignment: Assignment): Assignment {
    if (assignment.kind !== 'value' || assignment.governor.kind !== 'reference') return assignment;
    if (!this.defined.has(assignment.governor.name.text)) return assignment;
    const { governor, ...rest } = assignment;
    return { ...rest, kind: 'macro', macro: governor.name };
  }

  private definition(): Partial<MacroAssignment> | undefined {
    const { parser } = this;
    parser.index += 3;
    if (isName(parser.next)) {
      parser.index += parser.at(T.Dot, 2) && isName(parser.peek(3)) ? 3 : 1;
      return {};
    }
    if (!parser.at(K.BEGIN)) return void parser.unexpected('BEGIN');
    parser.index = findToken(this.tokens, parser.index, ({ tokenType }) => tokenType === K.END);
    if (!parser.at(K.END)) return void parser.unexpected("END to close the macro's definition");
    parser.index++;
    return {};
  }

  private valueUse(): Partial<MacroAssignment> | undefined {
    const { parser, tokens } = this;
    const macro = parser.nameOf(parser.peek(2));
    parser.index = findToken(
      tokens,
      parser.index + 2,
      ({ tokenType }, at) => tokenType === T.Assign || endsAssignments(tokens, at),
    );
    if (!parser.at(T.Assign)) return void parser.unexpected("'::=' and the macro's value");
    parser.index++;
    const value = parser.attempt(parser.wholeValue);
    return value && { macro, value };
  }

  private typeUse(): Partial<MacroAssignment> {
    const { parser, tokens } = this;
    const name = parser.next.image;
    const macro = parser.nameOf(parser.peek(3));
    const clauses = parser.index + 3;
    const end = findAssignment(tokens, clauses, clauses, this.isUse);
    const syntax = findToken(tokens, clauses, ({ tokenType }, at) => tokenType === K.SYNTAX || at >= end);
    parser.index = syntax + 1;
    const hasType = macro.text === 'TEXTUAL-CONVENTION' && syntax < end && parser.wouldParse(parser.type);
    const type = hasType ? parser.attempt(parser.type) : undefined;
    if (!type) this.defined.add(name);
    parser.index = end;
    return { macro, type };
  }

  private isDefinition(index: number): boolean {
    const { tokens } = this;
    return (
      tokens[index + 2]?.tokenType === T.Assign &&
      tokens[index + 1]!.image === 'MACRO' &&
      tokens[index]!.tokenType === T.Upper
    );
  }

  private isGovernor(index: number): boolean {
    return !this.tokens[index]!.startsLine && this.tokens[index - 1]?.tokenType === T.Lower;
  }

  /** Only ROS's two macros are used without a clause. Any other such name may well be an imported type. */
  private needsNoClause(name: string): boolean {
    return (name === 'OPERATION' || name === 'ERROR') && this.isKnown(name);
  }

  private isKnown(name: string): boolean {
    return this.defined.has(name) || (WELL_KNOWN_MACROS.has(name) && !this.assigned.has(name));
  }

  /** A word after the governor is what no class or type can have. */
  private isValueUse(index: number): boolean {
    const [name, macro, clause] = this.tokens.slice(index, index + 3);
    if (name!.tokenType !== T.Lower || macro?.tokenType !== T.Upper || !clause) return false;
    if (this.defined.has(macro.image)) return true;
    return (
      (this.isKnown(macro.image) || this.imported.has(macro.image)) &&
      /^[A-Za-z]/.test(clause.image) &&
      clause.tokenType !== K.END
    );
  }

  /** `name OPERATION ::= 5` or `::= localValue 5`, which no object can be. */
  private isBareValueUse(index: number): boolean {
    const [name, macro, assign, first, second] = this.tokens.slice(index, index + 5);
    if (name!.tokenType !== T.Lower || assign?.tokenType !== T.Assign || !this.needsNoClause(macro!.image))
      return false;
    return (
      first?.tokenType === T.Number ||
      (first?.tokenType === T.Lower && (second?.tokenType === T.Number || second?.tokenType === T.Colon))
    );
  }

  /** `Name ::= MACRO-NAME`, with a clause after it or a name that no class could have. */
  private isTypeUse(index: number): boolean {
    const [name, assign, macro, clause] = this.tokens.slice(index, index + 4);
    if (name!.tokenType !== T.Upper || assign?.tokenType !== T.Assign || macro?.tokenType !== T.Upper || !clause)
      return false;
    if (this.defined.has(macro.image)) return true;
    if (!this.isKnown(macro.image) && !this.imported.has(macro.image)) return false;
    if (!/^[A-Za-z]/.test(clause.image)) return false;
    if (this.needsNoClause(macro.image) && /[a-z]/.test(name!.image)) return true;
    return CLAUSE_WORDS.test(clause.image) && this.tokens[index + 4]?.tokenType !== T.Assign;
  }
}

const CLAUSE_WORDS =
  /^(ARGUMENT|PARAMETER|RESULT|ERRORS|LINKED|STATUS|DISPLAY-HINT|SYNTAX|WITH|SUBCLASS|MUST|MAY|MATCHES|TO|ABSTRACT|CONSUMER|SUPPLIER|OPERATIONS)$/;
