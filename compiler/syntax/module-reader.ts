/** Strings the grammar's rules together into modules, and finds the way on after each fault. */
import type { Span } from '../diagnostics/source.js';
import type { Assignment, Directive, EncodingControl, ModuleNode, ParsedFile } from './ast.js';
import type { Grammar, Header } from './grammar/modules.js';
import { definitionsOfHeaderAt, endsAssignments, findAssignment, findToken } from './landmarks.js';
import { K, T, type Token } from './lexer/vocabulary.js';
import { MacroReader } from './macros.js';
import { releaseOldNames } from './old-names.js';

/** After this many, the rest of a file is most likely not ASN.1 at all. */
const MOST_FAULTS = 50;

export class ModuleReader {
  private readonly parser: Grammar;
  private readonly tokens: Token[];
  private readonly directives: Directive[];
  private directivesTaken = 0;
  private faults = 0;

  constructor(parser: Grammar, directives: Directive[]) {
    this.parser = parser;
    this.tokens = parser.source.tokens;
    this.directives = directives;
  }

  readFile(): ParsedFile {
    const { parser } = this;
    const outside = parser.source;
    const parsed: ParsedFile = {
      file: outside.file,
      hasDirectives: outside.hasDirectives,
      modules: [],
      directives: [],
      assignments: [],
    };
    while (!parser.at(T.EndOfFile)) {
      if (this.atHeader()) {
        append(parsed.directives, this.directivesBefore(parser.next.startOffset));
        parsed.modules.push(this.readModule());
        parser.source = outside;
      } else {
        this.readOutside(parsed);
      }
    }
    append(parsed.directives, this.directivesBefore(Infinity));
    return parsed;
  }

  /** A header with a fault is still one, if its `::=` has BEGIN after it or DEFINITIONS before it. */
  private atHeader(): boolean {
    const { parser, tokens } = this;
    if (definitionsOfHeaderAt(tokens, parser.index) !== undefined) return true;
    if (!parser.at(T.Upper) || parser.peek(2).image === 'MACRO') return false;
    const mark = findToken(tokens, parser.index, ({ tokenType }, at) => {
      return (
        tokenType === T.Assign || tokenType === K.BEGIN || tokenType === K.DEFINITIONS || endsAssignments(tokens, at)
      );
    });
    const { tokenType } = tokens[mark]!;
    return (
      tokenType === K.BEGIN ||
      tokenType === K.DEFINITIONS ||
      (tokenType === T.Assign && tokens[mark + 1]!.tokenType === K.BEGIN)
    );
  }

  /** Text outside any module is assignments only if it begins as one; else it is passed over with one message. */
  private readOutside(parsed: ParsedFile): void {
    const { parser, tokens } = this;
    const end = findToken(tokens, parser.index + 1, (_, at) => definitionsOfHeaderAt(tokens, at) !== undefined);
    const assign = findToken(tokens, parser.index, ({ tokenType }, at) => tokenType === T.Assign || at >= end);
    if (assign < end && !endsAssignments(tokens, parser.index)) {
      append(parsed.assignments, this.readAssignments(new MacroReader(parser, end)));
      if (parser.index >= end) return;
    }
    parser.unexpected("a module's header, such as 'Name DEFINITIONS ::= BEGIN'");
    this.resumeAt(end);
  }

  private readModule(): ModuleNode {
    const { parser, tokens } = this;
    const first = parser.next;
    parser.source = { ...parser.source, module: first.image };
    const name = parser.nameOf(first);
    if (first.tokenType === T.Lower) {
      parser.reporter.report('A2009E', name.span, { name: name.text, of: 'a module', initial: 'a capital' });
    }
    parser.index++;
    const { identifier, ...header } = this.readHeader();
    const body = parser.index;
    const headerDirectives = this.directivesBefore(parser.peek(0).startOffset);

    const end = findToken(tokens, body, ({ tokenType }) => tokenType === K.DEFINITIONS);
    const { definesAny, restatements } = releaseOldNames(tokens, body, end);
    parser.source = { ...parser.source, encodingDefault: header.encodingDefault?.text, definesAny };
    const macros = new MacroReader(parser, end);
    const readExports = () =>
      parser.at(K.EXPORTS) ? (parser.attempt(parser.exports) ?? this.skipSymbols()) : undefined;
    let exports = readExports();
    const imports = parser.at(K.IMPORTS) ? (parser.attempt(parser.imports) ?? this.skipSymbols()) : [];
    if (exports === undefined && parser.at(K.EXPORTS)) {
      parser.reporter.report('A2038E', parser.spanOf(parser.next));
      exports = readExports();
    }
    for (const symbol of imports.flatMap(({ symbols }) => symbols)) macros.addImport(symbol.text);
    const dropped = new Set([...restatements].map(({ startOffset }) => startOffset));
    const assignments = this.readAssignments(macros).filter(({ span }) => !dropped.has(span.start));
    const encodingControls = this.readEncodingControls();
    if (parser.at(K.END)) parser.index++;
    else if (this.faults < MOST_FAULTS) parser.unexpected(`END to close the module ${name.text}`);

    const span = parser.spanFrom(first);
    const directives = this.directivesBefore(span.end);
    const after = parser.index;
    if (identifier) parser.index = identifier.open + 1;
    const arcs = identifier && parser.attempt(parser.oidInBlock, identifier);
    parser.index = after;
    return {
      ...header,
      name,
      identifier: arcs,
      exports: exports === 'ALL' ? undefined : exports,
      imports: imports.filter(({ symbols }) => symbols.length > 0),
      assignments,
      encodingControls,
      headerDirectives,
      directives,
      doc: first.leading,
      span,
    };
  }

  private readHeader(): Header {
    const { parser } = this;
    const header = parser.attempt(parser.header);
    if (header) return header;
    const isLast = ({ tokenType }: Token): boolean => tokenType === K.BEGIN || tokenType === T.Assign;
    const hasPassedAssign = parser.at(T.Assign, 0);
    let next = hasPassedAssign ? parser.index - 1 : findToken(this.tokens, parser.index, isLast);
    while (isLast(this.tokens[next]!)) next++;
    this.resumeAt(next);
    return { tagDefault: 'explicit', extensibilityImplied: false };
  }

  private skipSymbols(): never[] {
    const { parser, tokens } = this;
    const assignment = findAssignment(tokens, parser.index, parser.index, () => false);
    const end = findToken(
      tokens,
      parser.index,
      ({ tokenType }, at) => at >= assignment || tokenType === T.Semicolon || tokenType === K.IMPORTS,
    );
    this.resumeAt(tokens[end]!.tokenType === T.Semicolon ? end + 1 : end);
    return [];
  }

  private readAssignments(macros: MacroReader): Assignment[] {
    const { parser, tokens } = this;
    const assignments: Assignment[] = [];
    while (!endsAssignments(tokens, parser.index)) {
      const start = parser.index;
      const assignment = macros.applies() ? macros.read() : parser.attempt(parser.assignment);
      if (assignment) assignments.push(assignment);
      else this.resumeAt(findAssignment(tokens, start + 1, Math.max(start, parser.index), macros.isUse));
      if (assignment && parser.at(T.Semicolon))
        parser.reporter.report('A2039E', parser.spanOf(tokens[parser.index++]!));
    }
    return assignments.map((assignment) => macros.reclassify(assignment));
  }

  private readEncodingControls(): EncodingControl[] {
    const { parser, tokens } = this;
    const sections: EncodingControl[] = [];
    while (parser.at(K['ENCODING-CONTROL'])) {
      const first = parser.next;
      parser.index++;
      const end = findToken(tokens, parser.index, (_, at) => endsAssignments(tokens, at));
      if (parser.at(T.Upper) && parser.index < end) {
        const encoding = parser.nameOf(parser.next);
        parser.index++;
        sections.push({ encoding, tokens: parser.rawTokensUpTo(end), span: parser.spanFrom(first) });
      } else {
        parser.unexpected('the name of an encoding, such as XER');
        this.resumeAt(end);
      }
    }
    return sections;
  }

  private resumeAt(index: number): void {
    const { parser } = this;
    if (++this.faults === MOST_FAULTS)
      parser.reporter.report('A2002S', parser.spanOf(parser.next), { count: MOST_FAULTS });
    parser.index = this.faults < MOST_FAULTS ? index : this.tokens.length - 1;
  }

  /** Those not yet taken that no type has claimed. It also tells each the module that it is in. */
  private directivesBefore(offset: number): Directive[] {
    const { parser } = this;
    const taken: Directive[] = [];
    for (let next; (next = this.directives[this.directivesTaken]) && next.span.start < offset; this.directivesTaken++) {
      const spans: Span[] = [next.span, ...next.operands.map(({ span }) => span)];
      for (const span of spans) span.module = parser.source.module;
      if (!parser.claimed.has(next)) taken.push(next);
    }
    return taken;
  }
}

/** `push(...items)` overflows the stack for a long list. */
function append<Item>(list: Item[], items: Item[]): void {
  for (const item of items) list.push(item);
}
