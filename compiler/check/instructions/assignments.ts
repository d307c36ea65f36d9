/**
 * Which encoding instructions are assigned to which text, for any notation that follows X.693 13 to 15.
 *
 * A notation says how to read one instruction. This finds its prefixes and its ENCODING-CONTROL sections, in which
 * both `[NAME AS "x"] Target` and `NAME Target AS "x"` are read; `finalInstructions` then takes them to the types.
 */
import { nearestName } from '../../diagnostics/nearest.js';
import type { Reporter } from '../../diagnostics/reporter.js';
import type { Span } from '../../diagnostics/source.js';
import type * as ast from '../../syntax/ast.js';
import { append, type Checker } from '../checker.js';
import { attempt, Fault } from '../lazy.js';
import { layersOf } from './sites.js';
import { TargetReader, type Target } from './targets.js';
import { Tokens } from './tokens.js';

export interface Notation<Operands> {
  /** The encoding reference, such as `XER`. */
  encoding: string;
  keywords: readonly string[];
  /** The keywords that stand in a section with no targets, and speak of the whole module. */
  moduleKeywords?: readonly string[];
  /** Reads what follows a keyword, and its targets if they come first. It is not called after NOT. */
  operands(keyword: string, tokens: Tokens): Operands;
}

export interface Instruction<Operands> extends Omit<Target, 'sites'> {
  keyword: string;
  /** Undefined after NOT, which takes away the instruction with this keyword. */
  operands: Operands | undefined;
  span: Span;
}

export class Assignments<Operands> {
  /** The instructions that have no targets, such as GLOBAL-DEFAULTS. */
  readonly ofModules = new Map<ast.ModuleNode, Instruction<Operands>[]>();
  private readonly targeted = new Map<ast.TypeNode, Instruction<Operands>[]>();
  private readonly prefixes = new Map<ast.EncodingPrefix, Instruction<Operands> | undefined>();
  private readonly notation: Notation<Operands>;
  private readonly reporter: Reporter;

  /** Reads the sections. It must come before any type is made, since each target needs a type of its own. */
  constructor(checker: Checker, notation: Notation<Operands>) {
    this.notation = notation;
    this.reporter = checker.reporter;
    for (const module of checker.files.flatMap((file) => file.modules)) {
      for (const section of module.encodingControls) {
        if (section.encoding.text === notation.encoding) attempt(() => this.readSection(section, module));
      }
    }
    for (const site of this.targeted.keys()) checker.targeted.add(site);
  }

  /** Whether the schema has any instruction of this notation. Most have none, and are spared the passes. */
  isUsedBy(checker: Checker): boolean {
    if (this.ofModules.size > 0 || this.targeted.size > 0) return true;
    for (const { node } of checker.types.values()) if ('type' in node && this.at(node).length > 0) return true;
    return false;
  }

  /** X.693 15: those of the section in its order, then the prefixes from the innermost out. */
  at(node: ast.TypeNode): Instruction<Operands>[] {
    if (node.kind !== 'prefixed' && !('type' in node)) return this.targeted.get(node) ?? [];
    const prefixed = layersOf(node).flatMap((layer) =>
      layer.kind === 'prefixed' && layer.prefix.encoding === this.notation.encoding
        ? (this.ofPrefix(layer.prefix) ?? [])
        : [],
    );
    return [...(this.targeted.get(node) ?? []), ...prefixed.reverse()];
  }

  private ofPrefix(prefix: ast.EncodingPrefix): Instruction<Operands> | undefined {
    if (!this.prefixes.has(prefix)) {
      const tokens = new Tokens(prefix.tokens, prefix.span, this.reporter);
      const instruction = attempt(() => {
        const [keyword, negated] = this.readKeyword(tokens);
        if (this.notation.moduleKeywords?.includes(keyword)) {
          this.reporter.report('A2524E', prefix.span, { keyword });
          throw new Fault();
        }
        const operands = negated ? undefined : this.notation.operands(keyword, tokens);
        tokens.expectEnd();
        return { keyword, operands, span: prefix.span };
      });
      this.prefixes.set(prefix, instruction);
    }
    return this.prefixes.get(prefix);
  }

  private readKeyword(tokens: Tokens): [keyword: string, negated: boolean] {
    const { encoding, keywords, moduleKeywords = [] } = this.notation;
    const negated = tokens.accept('NOT');
    const known = negated ? keywords : [...keywords, ...moduleKeywords];
    const { text: name, span } = tokens.acceptKind('word') ?? tokens.fail(`a ${encoding} encoding instruction`);
    if (known.includes(name)) return [name, negated];
    this.reporter.report('A2521E', span, { name, encoding, nearest: nearestName(name, known) });
    throw new Fault();
  }

  private readSection(section: ast.EncodingControl, module: ast.ModuleNode): void {
    const tokens = new Tokens(section.tokens, section.span, this.reporter);
    const reader = new TargetReader(tokens, module);
    while (!tokens.done) {
      const start = tokens.at;
      const bracketed = tokens.accept('[');
      const [keyword, negated] = this.readKeyword(tokens);
      const forModule = this.notation.moduleKeywords?.includes(keyword) === true;
      let targets = bracketed || forModule ? [] : reader.list();
      const operands = negated ? undefined : this.notation.operands(keyword, tokens);
      if (bracketed) tokens.expect(']');
      if (bracketed && !forModule) targets = reader.list();
      const instruction = { keyword, operands, span: tokens.spanFrom(start) };
      if (forModule) append(this.ofModules, module, instruction);
      for (const { sites, ...rest } of targets) {
        for (const site of sites) append(this.targeted, site, { ...instruction, ...rest });
      }
    }
  }
}
