import type { Assignment, Block, Import, ModuleNode, Name, Parameter, Reference, TypeNode } from '../ast.js';
import { cstringValue } from '../lexer/strings.js';
import { K, T, type Token } from '../lexer/vocabulary.js';
import { xmlGovernor } from '../xml-governor.js';
import type { Rule } from './base.js';
import { ObjectGrammar } from './objects.js';

export type Header = Pick<ModuleNode, 'iri' | 'encodingDefault' | 'tagDefault' | 'extensibilityImplied'> & {
  identifier?: Block | undefined;
};

/** An assignment without what all kinds have. */
type Definition<Kind = Assignment> = Kind extends Assignment ? Omit<Kind, 'name' | 'span'> : never;

/** The parts of a module: X.680 13 and 16, X.683 8. `module-reader.ts` strings them together. */
export class Grammar extends ObjectGrammar {
  /** From after the module's name to BEGIN. */
  readonly header: Rule<Header> = this.rule('header', () => {
    const identifier = this.OPTION(() => this.SUBRULE(this.block));
    const iri = this.OPTION2(() => cstringValue(this.CONSUME(T.CString).image));
    this.CONSUME(K.DEFINITIONS);
    const encodingDefault = this.OPTION3({
      GATE: () => this.at(K.INSTRUCTIONS, 2),
      DEF: () => {
        const name = this.takeName(1, T.Upper, 'the name of an encoding');
        this.CONSUME(K.INSTRUCTIONS);
        return name;
      },
    });
    const tagDefault = this.OPTION4(() => {
      const { image } = this.anyOf(T.TagMode, K.AUTOMATIC);
      this.CONSUME(K.TAGS);
      return image.toLowerCase() as Header['tagDefault'];
    });
    const implied = this.OPTION5(() => {
      this.CONSUME(K.EXTENSIBILITY);
      return this.CONSUME(K.IMPLIED);
    });
    this.CONSUME(T.Assign);
    this.CONSUME(K.BEGIN);
    return { identifier, iri, encodingDefault, tagDefault: tagDefault ?? 'explicit', extensibilityImplied: !!implied };
  });

  readonly exports: Rule<Name[] | 'ALL'> = this.rule('exports', () => {
    this.CONSUME(K.EXPORTS);
    const all = this.OPTION(() => this.CONSUME(K.ALL));
    const symbols = this.OPTION2({ GATE: () => !all, DEF: () => this.SUBRULE(this.symbols) });
    this.CONSUME(T.Semicolon, { ERR_MSG: all ? "';'" : "',' or ';'" });
    return all ? 'ALL' : (symbols ?? []);
  });

  readonly imports: Rule<Import[]> = this.rule('imports', () => {
    this.CONSUME(K.IMPORTS);
    const imports: Import[] = [];
    this.MANY({
      GATE: () => imports.length === 0 || this.continuesSymbols(2),
      DEF: () => imports.push(this.SUBRULE(this.symbolsFromModule)),
    });
    this.CONSUME(T.Semicolon, { ERR_MSG: "';' to end the imports" });
    return imports;
  });

  private continuesSymbols(ahead: number): boolean {
    const next = this.pastBraces(ahead);
    return this.at(T.Comma, next) || this.at(K.FROM, next);
  }

  private readonly symbolsFromModule: Rule<Import> = this.rule('symbolsFromModule', () => {
    const first = this.next;
    const symbols = this.SUBRULE(this.symbols);
    this.CONSUME(K.FROM, { ERR_MSG: "',' or FROM" });
    const module = this.takeName(1, T.Upper, 'the name of a module');
    // X.680 13.16: a value's name identifies the module, unless a comma or FROM shows it to be the next symbol.
    const identifier = this.OPTION({
      GATE: () => this.at(T.OpenBrace) || this.atModulePrefix() || (this.at(T.Lower) && !this.continuesSymbols(2)),
      DEF: () =>
        this.OR<Block | Reference>([
          { ALT: () => this.SUBRULE(this.block) },
          { ALT: () => this.SUBRULE(this.reference) },
        ]),
    });
    const selection = this.OPTION2(() => {
      this.CONSUME(K.WITH);
      this.ACTION(() => /^(SUCCESSORS|DESCENDANTS)$/.test(this.next.image) || this.fail('SUCCESSORS or DESCENDANTS'));
      return this.CONSUME(T.Upper).image.toLowerCase() as Import['selection'];
    });
    return { symbols, module, identifier, selection, span: this.spanFrom(first) };
  });

  private readonly symbols: Rule<Name[]> = this.rule('symbols', () => {
    const symbols = this.commaSeparated(this.symbol);
    return this.ACTION(() => symbols.filter((symbol) => symbol !== undefined));
  });

  /** Undefined for a built-in type, which older modules import. */
  private readonly symbol: Rule<Name | undefined> = this.rule('symbol', () => {
    const name = this.OR<Name | undefined>({
      DEF: [{ ALT: () => this.takeName(1, T.AnyName, 'a name') }, { ALT: () => void this.CONSUME(T.SimpleType) }],
      ERR_MSG: 'a name',
    });
    this.OPTION(() => {
      this.CONSUME(T.OpenBrace);
      this.CONSUME(T.CloseBrace);
    });
    return name;
  });

  readonly assignment: Rule<Assignment> = this.rule('assignment', () => {
    const first = this.next;
    const name = this.takeName(1, T.AnyName, this.source.module ? 'an assignment or END' : 'the name of a module');
    const parameters = this.OPTION(() => {
      this.CONSUME(T.OpenBrace);
      const list = this.commaSeparated(this.parameter);
      this.CONSUME(T.CloseBrace, { ERR_MSG: "',' or '}'" });
      return list;
    });
    const definition = this.OR({
      DEF: [
        { ALT: () => this.SUBRULE(this.ungoverned, { ARGS: [first] }) },
        { ALT: () => this.SUBRULE(this.governed, { ARGS: [first] }) },
      ],
      ERR_MSG: first.tokenType === T.Lower ? 'a type' : "'::='",
    });
    return Object.assign({ name, parameters, doc: this.docFrom(first), span: this.spanFrom(first) }, definition);
  });

  private readonly parameter: Rule<Parameter> = this.rule('parameter', () => {
    const first = this.next;
    const governor = this.OPTION({
      GATE: () => !this.at(T.Comma, 2) && !this.at(T.CloseBrace, 2),
      DEF: () => {
        const type = this.SUBRULE(this.type);
        this.CONSUME(T.Colon, { ERR_MSG: "':' and the parameter's name" });
        return type;
      },
    });
    return { governor, name: this.takeName(1, T.AnyName, 'the name of a parameter'), span: this.spanFrom(first) };
  });

  /** `::=` and a type, a class or an XML value. */
  private readonly ungoverned: Rule<Definition, [name: Token]> = this.rule('ungoverned', (name: Token) => {
    const start = this.index;
    this.CONSUME(T.Assign);
    const xmlValue = (): Definition => {
      const { image } = this.CONSUME(T.Xml);
      return this.ACTION(() => ({ kind: 'xmlValue', governor: xmlGovernor(image, this.lastSpan()), xml: image }));
    };
    const type = (): Definition => {
      const type = this.SUBRULE(this.type);
      this.claimDirectives(type, start - 1, start + 1);
      return { kind: 'type', type };
    };
    this.ACTION(
      () =>
        name.tokenType === T.Lower &&
        !this.at(T.Xml) &&
        !TYPE_OR_CLASS.test(this.next.image) &&
        this.fail("the value's type", start),
    );
    const definition = this.OR<Definition>({
      DEF: [{ ALT: type }, { ALT: () => ({ kind: 'class', ...this.SUBRULE(this.classBody) }) }, { ALT: xmlValue }],
      ERR_MSG: 'a type',
    });
    this.ACTION(() => {
      if ((definition.kind === 'xmlValue') === (name.tokenType === T.Lower)) return;
      const [of, initial] =
        definition.kind === 'xmlValue' ? ['a value', 'a small letter'] : [`a ${definition.kind}`, 'a capital'];
      this.reporter.report('A2009E', this.spanOf(name), { name: name.image, of, initial });
    });
    return definition;
  });

  /** A governor, `::=` and a value, an object or a set. */
  private readonly governed: Rule<Definition, [name: Token]> = this.rule('governed', (name: Token) => {
    const start = this.index;
    const governor: TypeNode = this.SUBRULE(this.type);
    // After a capitalised name, what is missing is far more often the `::=` before the type than the one after it.
    this.ACTION(() => name.tokenType === T.Upper && !this.at(T.Assign) && this.fail("'::='", start));
    this.CONSUME(T.Assign);
    return this.ACTION((): Definition => {
      if (name.tokenType === T.Upper) {
        if (this.at(T.OpenBrace) || this.at(T.Upper))
          return { kind: 'set', governor, set: this.SUBRULE(this.bracedSet) };
        this.reporter.report('A2009E', this.spanOf(name), {
          name: name.image,
          of: 'a value',
          initial: 'a small letter',
        });
      }
      return { kind: 'value', governor, value: this.SUBRULE(this.wholeValue) };
    });
  });

  constructor() {
    super();
    this.performSelfAnalysis();
    restoreFastProperties(this);
  }
}

/**
 * Chevrotain's analysis ends by deleting properties of the parser. V8 then keeps it as a hash table, and searches that
 * at every `this.`, until the object is next made a prototype and read through.
 */
function restoreFastProperties(parser: Grammar): void {
  const heir = Object.create(parser) as Grammar;
  void heir.source;
}

/** How a type or a class begins, as far as one token shows. */
const TYPE_OR_CLASS = /^(?!TRUE$|FALSE$)[A-Z[]/;

let grammar: Grammar | undefined;

/** The one parser, built when it is first needed. */
export function theGrammar(): Grammar {
  return (grammar ??= new Grammar());
}
