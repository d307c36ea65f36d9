// What the checker knows and the schema does not keep.
import type { Value } from '../../runtime/core/values.js';
import type { Constraint } from '../../runtime/schema/constraints.js';
import type { Component, OpenType, Relation, Type } from '../../runtime/schema/types.js';
import type { Span } from '../diagnostics/source.js';
import type * as ast from '../syntax/ast.js';
import type { ClassShape } from '../syntax/blocks.js';
import type { Use } from './directives/uses.js';
import type { Lazy, Unbound } from './lazy.js';

export interface Module {
  id: number;
  name: string;
  node: ast.ModuleNode;
  /** Its own object identifier. */
  arcs: bigint[] | undefined;
  declared: Map<string, Declaration>;
  /** Several modules may each supply a name. */
  imported: Map<string, Imported[]>;
  exported: Set<string> | undefined;
}

export interface Imported {
  from: ast.Import;
  symbol: ast.Name;
  /** Undefined for a well-known macro whose module is not at hand. */
  declaration: Lazy<Declaration | undefined>;
}

export interface Declaration {
  id: number;
  module: Module;
  assignment: ast.Assignment;
  /** Not for a parameterized assignment, of which only instances have a meaning. */
  meaning: Lazy<Meaning>;
  /** How many instances it has. */
  instances: number;
  /** Whether another type or a class refers to it. */
  referenced: boolean;
}

/** What a name stands for. A value set is a type. */
export type Meaning =
  | { kind: 'type'; type: Type }
  | { kind: 'value'; type: Type; value: Value }
  | { kind: 'class'; class: ObjectClass }
  | { kind: 'object'; object: InformationObject }
  | { kind: 'objectSet'; set: ObjectSet }
  | { kind: 'xmlValue'; type: Type; assignment: ast.XmlValueAssignment }
  | { kind: 'macro' };

/** Where a piece of text stands. */
export interface Scope {
  module: Module;
  declaration: Declaration | undefined;
  instance: Instance | undefined;
  /** The innermost SEQUENCE, SET, CHOICE or list around it. */
  frame: Frame | undefined;
}

export interface Frame {
  type: Type;
  outer: Frame | undefined;
}

/** A parameterized assignment with its actual parameters. */
export interface Instance {
  id: number;
  /** The count of instances that led to this one. */
  depth: number;
  /** Where it was first used. */
  caller?: Scope;
  dummies: Map<string, Dummy>;
  /** An actual parameter has an `@`, which may refer to the text around it: the instance serves that one place. */
  inPlace: boolean;
}

export interface Dummy {
  /** Equal for actual parameters that are sure to be the same. */
  identity: string;
  meaning: Lazy<Meaning>;
}

/** The side table of a type. A derived type starts with a copy of its base's. */
export interface Facts {
  /** The outermost node that made it. Tags and constraints written directly round a new type make no further one. */
  node: ast.TypeNode;
  scope: Scope;
  /** The end of its chain of bases. */
  root: Type;
  /** It has a name or is derived from a type that has, so that the text around its use cannot reach into it. */
  shared: boolean;
  /** Of a SEQUENCE, SET or CHOICE. */
  members: Lazy<Members> | undefined;
  element: Lazy<Type> | undefined;
  /** Named numbers, named bits or enumeration items. */
  names: Names | undefined;
  constraint: Lazy<Constraint> | undefined;
  table: Table | undefined;
  /** The type constraint of an open type. */
  held: Lazy<{ types: Type[]; extensible: boolean }> | undefined;
  /** Of a CONTAINING: the string that it constrains, and what that holds. */
  contents: { carrier: Type; open: Lazy<OpenType>; encodedBy: Lazy<string> | undefined } | undefined;
}

export interface Names {
  nodes: ast.NamedNumber[];
  /** Those of `nodes`, once a value has asked. */
  written: ReadonlySet<string> | undefined;
  numbers: Lazy<Map<string, bigint>>;
}

export interface Members {
  /** Those that are encoded. */
  list: Member[];
  userFields: Member[];
  byName: Map<string, Member>;
  extensionAt: number | undefined;
}

/** A component or alternative, known by name before its type is worked out. */
export interface Member {
  name: string;
  key: string;
  node: ast.ComponentNode;
  scope: Scope;
  type: Lazy<Type>;
  component: Component;
  /** The directives on it. */
  uses: readonly Use[];
  /** It has an automatic tag. */
  isAutomatic: boolean;
  /** For one that COMPONENTS OF brought in: the member as it was written, and the type that has it. */
  original: { member: Member; owner: Type } | undefined;
}

export interface ObjectClass {
  name: string;
  fields: Map<string, Field>;
  shape: ClassShape;
  scope: Scope;
}

export interface Field {
  node: ast.FieldSpec;
  /** The type or class of a field that is neither a type field nor of variable type. */
  governor: Lazy<Meaning> | undefined;
  /** Unless it depends on the object, as that of a variable-type field does. */
  default: Lazy<Meaning> | undefined;
}

export interface InformationObject {
  class: ObjectClass;
  span: Span;
  /** By field name, with the defaults. */
  settings: Map<string, Lazy<Meaning>>;
  /** It stands for a parameter that was left out. */
  unbound?: Unbound;
}

export interface ObjectSet {
  name: string | undefined;
  class: ObjectClass;
  objects: InformationObject[];
  extensible: boolean;
}

/** A table constraint (X.682 10). */
export interface Table {
  span: Span;
  scope: Scope;
  class: ObjectClass;
  set: Lazy<ObjectSet>;
  /** The field names that lead from an object to its cell: for a variable-type field, to its type. */
  column: string[];
  /** Empty for a simple table constraint. */
  paths: ast.AtPath[];
  /** Once the paths are resolved: the relations, and the object and the keys of each row. See `OpenType.selection`. */
  related?: { relation: Relation; outer: Relation[]; rows: Value[][]; objects: (InformationObject | undefined)[] };
  /** The constraint has an exception specification. */
  excepted?: true;
  /** It constrains a key of a relation. */
  isKey?: true;
}

/** A value to check against its type once all types are complete. */
export interface PendingValue {
  type: Type;
  value: Value;
  span: Span;
  name: string;
  /** The component of which it is the DEFAULT. */
  defaultOf?: Component;
}
