import type { Chosen } from '../../runtime/core/values.js';
import type { Constraint } from '../../runtime/schema/constraints.js';
import {
  UNIVERSAL,
  type IntegerType,
  type OidType,
  type OpenType,
  type StringType,
} from '../../runtime/schema/types.js';
import type { Tag, Type, ValueAssignment } from '../../runtime/schema/types.js';
import type { Code, DetailsOf } from '../diagnostics/catalogue/index.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Span } from '../diagnostics/source.js';
import type { Block, ElementSets, ParsedFile, TypeNode, XmlValueAssignment } from '../syntax/ast.js';
import { parseSet } from '../syntax/blocks.js';
import { Uses } from './directives/uses.js';
import { Agenda, Fault, type Lazy } from './lazy.js';
import type { Facts, Meaning, Module, ObjectSet, PendingValue, Scope, Table } from './model.js';
import type { Allowance, SchemaOptions } from './options.js';

type Unnumbered<T> = T extends unknown ? Omit<T, 'id'> : never;

/** The state of one run, which all passes share. */
export class Checker {
  readonly files: readonly ParsedFile[];
  readonly options: SchemaOptions;
  readonly reporter: Reporter;
  readonly agenda = new Agenda((cycle) => this.failCycle(cycle));
  /** By name, then by object identifier. */
  readonly modules: Module[] = [];
  readonly modulesByName = new Map<string, Module[]>();
  /** Every type that was made, each after its base. Those that the schema does not reach are dropped at the end. */
  readonly types = new Map<Type, Facts>();
  readonly instances = new Map<string, Lazy<Meaning>>();
  readonly identities = new Map<string, string>();
  readonly builtins = new Map<string, Meaning>();
  readonly objectSets = new Map<ObjectSet, Span>();
  readonly pendingValues: PendingValue[] = [];
  readonly uses: Uses = new Uses(this);
  /** The nodes that a directive names, or an ENCODING-CONTROL section assigns instructions to. */
  readonly targeted = new Set<TypeNode>();
  /** Values of open types that have no alternative for them, inner ones first. */
  readonly unlistedValues: { type: Type; held: Chosen; span: Span }[] = [];
  readonly xmlValues: { entry: ValueAssignment; assignment: XmlValueAssignment }[] = [];
  /** Constraints that are written alike and mean the same. */
  readonly plainConstraints = new Map<string, Lazy<Constraint>>();
  /** The component relation constraints. */
  readonly relatedTables: Table[] = [];
  /** Each is reported once in a module. */
  readonly undefinedNames = new Set<string>();
  /** Governors of the values that notation itself calls for, such as a tag's number. They are not in the schema. */
  readonly integer: IntegerType = { kind: 'integer', id: -1, tags: [], representation: 'mixed' };
  readonly oid: OidType = { kind: 'oid', id: -1, tags: [] };
  readonly text: StringType = { kind: 'string', id: -1, tags: [], variant: 'UTF8String' };
  /** Stands in for a faulty type, so that later passes can go on. */
  readonly faulty: OpenType = { kind: 'open', id: -1, tags: [], alternatives: [] };
  hasRunAway = false;
  private readonly tagLists = new Map<number, Tag[]>();
  private readonly parsedSets = new Map<Block, ElementSets>();
  private serial = 0;

  constructor(files: readonly ParsedFile[], options: SchemaOptions, reporter: Reporter) {
    this.files = files;
    this.options = options;
    this.reporter = reporter;
  }

  /** The set in a block. Every instance of a parameterized assignment asks for those in its text. */
  setIn(block: Block): ElementSets {
    let sets = this.parsedSets.get(block);
    if (sets === undefined) this.parsedSets.set(block, (sets = parsed(parseSet(block, this.reporter))));
    return sets;
  }

  allows(allowance: Allowance): boolean {
    return this.options.allow?.includes(allowance) === true;
  }

  nextId(): number {
    return this.serial++;
  }

  report<C extends Code>(code: C, span: Span | undefined, ...details: DetailsOf<C>): void {
    this.reporter.report(code, span, ...details);
  }

  /** Reports a fault, and gives up on the thing in hand. */
  fail<C extends Code>(code: C, span: Span | undefined, ...details: DetailsOf<C>): never {
    this.reporter.report(code, span, ...details);
    throw new Fault(code);
  }

  lazy<T>(span: Span, work: () => T): Lazy<T> {
    return this.agenda.add(span, work);
  }

  factsOf(type: Type): Facts {
    const facts = this.types.get(type);
    if (facts === undefined) throw new Fault();
    return facts;
  }

  /** A list of one tag, shared by all types that have just that. */
  tags(number: number, tagClass: Tag['class'] = UNIVERSAL): Tag[] {
    if (number > 2 ** 32) return [{ class: tagClass, number }];
    const key = number * 4 + tagClass;
    let tags = this.tagLists.get(key);
    if (tags === undefined) this.tagLists.set(key, (tags = [{ class: tagClass, number }]));
    return tags;
  }

  /** Makes a type that has no base. */
  create<T extends Unnumbered<Type>>(fields: T, node: TypeNode, scope: Scope): Extract<Type, { kind: T['kind'] }> {
    const type = Object.assign({ id: this.types.size }, fields) as unknown as Extract<Type, { kind: T['kind'] }>;
    this.types.set(type, {
      node,
      scope,
      root: type,
      shared: false,
      members: undefined,
      element: undefined,
      names: undefined,
      constraint: undefined,
      table: undefined,
      held: undefined,
      contents: undefined,
    });
    return type;
  }

  /** Makes a type that is, so far, the same as its base. */
  derive<T extends Type>(base: T, node: TypeNode, scope: Scope): T {
    // Spreading would be ten times as slow, and V8 would give each copy that then gains a property a class of its own.
    const type = {} as T;
    for (const key in base) if (key !== 'definition' && key !== 'instanceOf') type[key] = base[key];
    type.id = this.types.size;
    type.base = base;
    const { root, shared, members, element, names, constraint, table, held, contents } = this.factsOf(base);
    this.types.set(type, { node, scope, root, shared, members, element, names, constraint, table, held, contents });
    return type;
  }

  /** Whether the type was made for this very text, and so belongs to nothing else. */
  isNew(type: Type, node: TypeNode, scope: Scope): boolean {
    const facts = this.types.get(type);
    return facts?.node === node && facts.scope === scope;
  }

  /** A type that `outer` may change, given the type of the node inside it. */
  refine(type: Type, inner: TypeNode, outer: TypeNode, scope: Scope): Type {
    const keepsItsNode = inner.kind === 'prefixed' || (inner !== outer && inner.directives !== undefined);
    if (keepsItsNode || !this.isNew(type, inner, scope)) return this.derive(type, outer, scope);
    this.factsOf(type).node = outer;
    return type;
  }

  /** The type and all that are derived from it, each after its base. It costs a pass over all types. */
  familyOf(...bases: Type[]): Set<Type> {
    const family = new Set(bases);
    for (const type of this.types.keys()) if (type.base !== undefined && family.has(type.base)) family.add(type);
    return family;
  }

  private failCycle(cycle: Lazy<unknown>[]): never {
    const named = cycle.flatMap(({ assignment }) => assignment ?? []);
    const [first] = named;
    if (first === undefined) this.fail('A0003E', cycle[0]?.span, { names: [] });
    const names = named.map(({ name }) => name.text);
    this.fail(named.every(({ kind }) => kind === 'type') ? 'A0003E' : 'A2110E', first.name.span, { names });
  }
}

/** What a node says, as written. */
export function textOf({ span }: { span: Span }): string {
  return span.file.text.slice(span.start, span.end);
}

/** The same on one line and cut short, for a message. */
export function excerptOf(node: { span: Span }): string {
  const text = textOf(node).slice(0, 400).replace(/\s+/g, ' ');
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A function of `blocks.ts` has reported the fault if it returns nothing. */
export function parsed<T>(result: T | undefined): T {
  if (result === undefined) throw new Fault();
  return result;
}

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = map.get(key);
  if (list === undefined) map.set(key, [item]);
  else list.push(item);
}
