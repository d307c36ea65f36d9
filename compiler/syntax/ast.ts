/**
 * The syntax tree of X.680 to X.683.
 *
 * ASN.1 cannot be parsed without knowing what its names mean, so the tree leaves three things to the checker:
 *
 * - A `Reference` may name a type, class, value, object, value set or object set.
 * - `NULL` is one node, for the type and for the value.
 * - What stands between the braces of a value, an object or a set is an unparsed `Block`. Once its governor is known,
 *   a function of `blocks.ts` parses it.
 */
import type { SourceFile, Span } from '../diagnostics/source.js';

export interface Node {
  span: Span;
}

/** A name where it is written. */
export interface Name extends Node {
  text: string;
}

/** The comments just before an item and the one that ends its line, without their marks, joined by line feeds. */
export interface Documented {
  doc?: string | undefined;
}

// Files and modules

export interface ParsedFile {
  /** Whether there is a directive anywhere in it. */
  hasDirectives: boolean;
  file: SourceFile;
  modules: ModuleNode[];
  /** Those outside any module, in order. */
  directives: Directive[];
  /** Assignments outside any module. The parser does not report them: an option decides whether they are allowed. */
  assignments: Assignment[];
}

export interface ModuleNode extends Node, Documented {
  name: Name;
  identifier?: OidComponent[] | undefined;
  iri?: string | undefined;
  /** The `XER` of `XER INSTRUCTIONS`. */
  encodingDefault?: Name | undefined;
  /** `explicit` if the header is silent. */
  tagDefault: 'explicit' | 'implicit' | 'automatic';
  extensibilityImplied: boolean;
  /** Undefined for `EXPORTS ALL` and where there is no EXPORTS. */
  exports?: Name[] | undefined;
  imports: Import[];
  assignments: Assignment[];
  encodingControls: EncodingControl[];
  /** Those between the module's name and BEGIN. */
  headerDirectives: Directive[];
  /** Those of the body that follow no type: after BEGIN, or between assignments with a reference as first operand. */
  directives: Directive[];
}

export interface Import extends Node {
  /** The `{}` after a parameterized name is dropped. Names of well-known macros are kept: see `WELL_KNOWN_MACROS`. */
  symbols: Name[];
  module: Name;
  /** A `Block` to parse with `parseOidComponents`, or a reference to a value. */
  identifier?: Block | Reference | undefined;
  selection?: 'successors' | 'descendants' | undefined;
}

// Assignments

export type Assignment =
  TypeAssignment | ValueAssignment | SetAssignment | ClassAssignment | XmlValueAssignment | MacroAssignment;

interface AssignmentBase extends Node, Documented {
  name: Name;
  /** X.683 8.3. Undefined unless the assignment is parameterized. */
  parameters?: Parameter[] | undefined;
}

/** `Name ::= Type`. If `type` is a bare reference to a class, this assigns a class. */
export interface TypeAssignment extends AssignmentBase {
  kind: 'type';
  type: TypeNode;
}

/** `name Governor ::= …`: a value if the governor is a type, an object if it is a class. */
export interface ValueAssignment extends AssignmentBase {
  kind: 'value';
  governor: TypeNode;
  value: ValueNode;
}

/** `Name Governor ::= { … }`: a value set or an object set. Parse `set` with `parseSet`. */
export interface SetAssignment extends AssignmentBase {
  kind: 'set';
  governor: TypeNode;
  set: Block;
}

/** `NAME ::= CLASS { … } WITH SYNTAX { … }` */
export interface ClassAssignment extends AssignmentBase {
  kind: 'class';
  fields: FieldSpec[];
  syntax?: SyntaxItem[] | undefined;
}

/** X.680 16.2: `name ::= <Type>…</Type>`. `xml` is the whole element, which the XER decoder can read. */
export interface XmlValueAssignment extends AssignmentBase {
  kind: 'xmlValue';
  /** From the element's name: a reference, or a built-in type that needs no more than its name. */
  governor: TypeNode;
  xml: string;
}

/**
 * A 1988 macro's definition, or a type or value defined with a macro. It is passed over, but its name can be exported
 * and imported. `value` is what follows `::=` in `name MACRO-NAME … ::= value`: for SNMP's macros an object
 * identifier, to which other values refer.
 */
export interface MacroAssignment extends AssignmentBase {
  kind: 'macro';
  /** The macro used; undefined in a definition. */
  macro?: Name | undefined;
  value?: ValueNode | undefined;
  /** The type after SYNTAX in `Name ::= TEXTUAL-CONVENTION …`, for which `Name` stands. */
  type?: TypeNode | undefined;
}

/** `Governor : name`, or just `name`. */
export interface Parameter extends Node {
  governor?: TypeNode | undefined;
  name: Name;
}

// Nodes that types, values and objects share

/**
 * `name`, `Module.name`, `Name{actual, parameters}`, `CLASS.&field.&Field`, `object.&field`, `Set.&Field`.
 * TYPE-IDENTIFIER and ABSTRACT-SYNTAX are references too.
 */
export interface Reference extends Node {
  kind: 'reference';
  module?: Name | undefined;
  name: Name;
  /** A value, object or set in braces is a `Block`. */
  actuals?: Setting[] | undefined;
  /** Each with its `&`. Empty for a plain reference. */
  fields: Name[];
}

/** The type or the value. */
export interface NullNode extends Node {
  kind: 'null';
}

/** Braces and the tokens between them. Only `blocks.ts` looks inside. */
export interface Block extends Node {
  kind: 'block';
  source: TokenSource;
  /** The indexes of the opening and the closing brace. */
  open: number;
  close: number;
}

/** The tokens of a file, and what parsing them needs. Opaque outside this folder. */
export interface TokenSource {
  readonly file: SourceFile;
}

/** Where either may stand. No `kind` but `reference` and `null` is in both; `isType` and `isValue` tell them apart. */
export type Setting = TypeNode | ValueNode;

// Types

export type TypeNode = (
  | Reference
  | NullNode
  | SimpleType
  | IntegerType
  | EnumeratedType
  | BitStringType
  | StructuredType
  | ListType
  | TaggedType
  | PrefixedType
  | ConstrainedType
  | SelectionType
  | InstanceOfType
  | AnyType
) & {
  /**
   * In-line directives. They are put on the outermost node of the type that they follow or stand within, also from
   * after OPTIONAL, a DEFAULT value or the comma. After `SEQUENCE OF T` that is T; before the OF, the list.
   */
  directives?: Directive[] | undefined;
};

export type SimpleTypeName =
  | 'BOOLEAN'
  | 'REAL'
  | 'OCTET STRING'
  | 'OBJECT IDENTIFIER'
  | 'RELATIVE-OID'
  | 'OID-IRI'
  | 'RELATIVE-OID-IRI'
  | 'EXTERNAL'
  | 'EMBEDDED PDV'
  | 'CHARACTER STRING'
  | 'TIME'
  | 'DATE'
  | 'TIME-OF-DAY'
  | 'DATE-TIME'
  | 'DURATION'
  | 'UTCTime'
  | 'GeneralizedTime'
  | 'ObjectDescriptor'
  | 'BMPString'
  | 'GeneralString'
  | 'GraphicString'
  | 'IA5String'
  | 'ISO646String'
  | 'NumericString'
  | 'PrintableString'
  | 'TeletexString'
  | 'T61String'
  | 'UniversalString'
  | 'UTF8String'
  | 'VideotexString'
  | 'VisibleString';

/**
 * Older modules define or import names that were reserved later (`UTF8String ::= [UNIVERSAL 12] IMPLICIT OCTET STRING`).
 * For the character string types the parser drops such definitions and imports, and the name means the built-in type.
 * For the others (DATE, TIME, DURATION…) the name is an ordinary `Reference` in that module.
 */
export interface SimpleType extends Node {
  kind: 'simple';
  name: SimpleTypeName;
}

/** `name(value)`. Only an enumeration item may lack the value. */
export interface NamedNumber extends Node, Documented {
  name: Name;
  value?: ValueNode | undefined;
}

export interface IntegerType extends Node {
  kind: 'integer';
  namedNumbers: NamedNumber[];
}

export interface BitStringType extends Node {
  kind: 'bitString';
  namedBits: NamedNumber[];
}

export interface EnumeratedType extends Node {
  kind: 'enumerated';
  root: NamedNumber[];
  marker?: ExtensionMarker | undefined;
  additions: NamedNumber[];
}

/** Members are as written. There are at most two markers, and groups stand only after the first and before the second. */
export interface StructuredType extends Node {
  kind: 'sequence' | 'set' | 'choice';
  members: Member[];
}

export type Member = ComponentNode | ComponentsOf | ExtensionMarker | AdditionGroup;

export interface ComponentNode extends Node, Documented {
  kind: 'component';
  /** Undefined for the unnamed components of the 1988 notation. */
  name?: Name | undefined;
  type: TypeNode;
  optional: boolean;
  default?: ValueNode | undefined;
}

export interface ComponentsOf extends Node {
  kind: 'componentsOf';
  type: TypeNode;
}

export interface ExtensionMarker extends Node {
  kind: 'marker';
  exception?: ExceptionSpec | undefined;
}

/** `[[ 2: … ]]` */
export interface AdditionGroup extends Node {
  kind: 'group';
  version?: number | undefined;
  members: (ComponentNode | ComponentsOf)[];
}

/** X.680 53.4: `! 5`, `! value` or `! Type : value`. */
export interface ExceptionSpec extends Node {
  type?: TypeNode | undefined;
  value: ValueNode;
}

/** `SEQUENCE (c) OF T` and `SEQUENCE SIZE (c) OF T` are a `ConstrainedType` round this. */
export interface ListType extends Node {
  kind: 'sequenceOf' | 'setOf';
  elementName?: Name | undefined;
  element: TypeNode;
}

/** `[APPLICATION 1] IMPLICIT T`, `[TAG: 1] T`. Constraints after T belong to T. */
export interface TaggedType extends Node {
  kind: 'tagged';
  tagClass: 'universal' | 'application' | 'context' | 'private';
  number: ValueNode;
  mode?: 'implicit' | 'explicit' | undefined;
  type: TypeNode;
}

/** X.680 31.3: `[XER: ATTRIBUTE] T`. */
export interface PrefixedType extends Node {
  kind: 'prefixed';
  prefix: EncodingPrefix;
  type: TypeNode;
}

/** `T (a) (b)` is `(T (a)) (b)`. */
export interface ConstrainedType extends Node {
  kind: 'constrained';
  type: TypeNode;
  constraint: Constraint;
}

/** `alternative < Type` */
export interface SelectionType extends Node {
  kind: 'selection';
  alternative: Name;
  type: TypeNode;
}

export interface InstanceOfType extends Node {
  kind: 'instanceOf';
  class: Reference;
}

export interface AnyType extends Node {
  kind: 'any';
  definedBy?: Name | undefined;
}

// Values

/** An identifier (an enumeration item, a named number) is a `Reference`. */
export type ValueNode =
  | Reference
  | NullNode
  | Block
  | (Node &
      (
        | { kind: 'boolean'; value: boolean }
        // `negative` tells `-0`, a REAL, from `0`.
        | { kind: 'number'; value: bigint; negative: boolean }
        // With a point or an exponent, as written and with its sign: `-1.5e3`.
        | { kind: 'real'; text: string }
        | { kind: 'specialReal'; name: 'PLUS-INFINITY' | 'MINUS-INFINITY' | 'NOT-A-NUMBER' }
        // Quotes undoubled and lines joined (X.680 12.14). Times and IRIs are these too.
        | { kind: 'cstring'; value: string }
        // Without white space; hexadecimal digits in upper case.
        | { kind: 'bstring' | 'hstring'; digits: string }
        // `alternative : value`
        | { kind: 'choiceValue'; alternative: Name; value: ValueNode }
        // `Type : value`, of an open type or ANY
        | { kind: 'typedValue'; type: TypeNode; value: ValueNode }
        | { kind: 'containingValue'; value: ValueNode }
      ));

/** An item of a value in braces. */
export interface ValueItem extends Node {
  name?: Name | undefined;
  value: ValueNode;
}

/** `5` has only a value, `iso(1)` both. A bare `name` has only a value, a `Reference`, which may be a well-known arc. */
export interface OidComponent extends Node {
  name?: Name | undefined;
  value: ValueNode;
}

// Constraints and sets

export interface Constraint extends Node {
  spec: ElementSets | RelationConstraint | ContentsConstraint | UserConstraint;
  exception?: ExceptionSpec | undefined;
}

/**
 * `root, ..., additions`, of values or of objects. Only an object set may lack a root. A simple table constraint,
 * `({Set})`, has as its root a `value` element that holds a `Block`: only the constrained type tells it from a value.
 */
export interface ElementSets extends Node {
  kind: 'elementSets';
  root?: Elements | undefined;
  extensible: boolean;
  additions?: Elements | undefined;
}

/** X.682 10.7: `({Set}{@a, @.b})` */
export interface RelationConstraint extends Node {
  kind: 'relation';
  set: Block;
  paths: AtPath[];
}

export interface AtPath extends Node {
  /** The dots after `@`: 0 starts at the outermost type, 1 at the innermost, each further one a level up. */
  level: number;
  components: Name[];
}

export interface ContentsConstraint extends Node {
  kind: 'contents';
  type?: TypeNode | undefined;
  encodedBy?: ValueNode | undefined;
}

/** CONSTRAINED BY. Its parameters are for people, and stay unparsed. */
export interface UserConstraint extends Node {
  kind: 'userDefined';
  parameters: Block;
}

/** Parentheses leave no node. */
export type Elements = Node &
  (
    | { kind: 'union' | 'intersection'; operands: Elements[] }
    // `base` is undefined in `ALL EXCEPT …`.
    | { kind: 'except'; base?: Elements | undefined; excluded: Elements }
    // A single value or an object: a literal, NULL, a `Block`, or a reference whose last part is in lower case.
    | { kind: 'value'; value: ValueNode }
    // A contained subtype, a type constraint, a value set or an object set. `Set.&field` is one of these.
    | { kind: 'type'; type: TypeNode; includes: boolean }
    | { kind: 'range'; lower: ValueNode | 'MIN'; lowerOpen: boolean; upper: ValueNode | 'MAX'; upperOpen: boolean }
    | { kind: 'size' | 'from' | 'withComponent'; constraint: Constraint }
    | { kind: 'withComponents'; partial: boolean; components: ComponentConstraint[] }
    | { kind: 'pattern'; value: ValueNode }
    | { kind: 'settings'; text: string }
    // `(a, ...)` within a set, which the standard does not have and published schemas do.
    | { kind: 'nested'; sets: ElementSets }
  );

export interface ComponentConstraint extends Node {
  name: Name;
  constraint?: Constraint | undefined;
  presence?: 'present' | 'absent' | 'optional' | undefined;
}

// Classes and objects

/**
 * X.681 9.4. With neither `governor` nor `typeField` it is a type field. Otherwise a name in lower case is a value or an
 * object field, and one in upper case a value set or an object set field, as the governor is a type or a class.
 */
export interface FieldSpec extends Node, Documented {
  /** With its `&`. */
  name: Name;
  governor?: TypeNode | undefined;
  /** The `&Type` or `&object.&Type` of a variable-type field. */
  typeField?: Name[] | undefined;
  unique: boolean;
  optional: boolean;
  /** A type for a type field, a `Block` for a set, else a value or an object. */
  default?: Setting | undefined;
}

/** X.681 10.5. A literal is a word or a comma. */
export type SyntaxItem = Node &
  ({ kind: 'literal'; text: string } | { kind: 'field'; name: string } | { kind: 'optional'; items: SyntaxItem[] });

/** `setting` is a `TypeNode` for a type field, a `ValueNode` for a value or an object, and a `Block` for a set. */
export interface FieldSetting extends Node {
  /** With its `&`. */
  field: string;
  setting: Setting;
}

// Encoding instructions and directives

/** A lexical item of notation that another pass interprets. */
export interface RawToken extends Node {
  /** A `word` is any name or reserved word; a `symbol` is punctuation. `[[` and `]]` come as two symbols each. */
  kind: 'word' | 'number' | 'real' | 'cstring' | 'bstring' | 'hstring' | 'symbol';
  /** As written; for the three kinds of string, the contents. */
  text: string;
}

export interface EncodingPrefix extends Node {
  /** `XER`, `JER`…: as written before the colon, or else the module's default. */
  encoding: string;
  /** What follows the colon, up to the closing bracket. */
  tokens: RawToken[];
}

/** X.680 54: `ENCODING-CONTROL XER …`, up to the next section or END. */
export interface EncodingControl extends Node {
  encoding: Name;
  tokens: RawToken[];
}

/** `--<OSS.TYPENAME Module.Type.* "Name">--` */
export interface Directive extends Node {
  prefix?: string | undefined;
  name: string;
  /** Commas between them are dropped. */
  operands: DirectiveOperand[];
}

export interface DirectiveOperand extends Node {
  /** A `word` is a name or a dotted absolute reference such as `Module.Type.*.2.$1`: split it at its dots. */
  kind: 'word' | 'number' | 'string' | 'other';
  /** A string is without its quotes. `other` is anything else, such as an object identifier in braces. */
  text: string;
  /** Whether a comma stands before it, as in `ref ,10`, which gives only a second limit. */
  afterComma: boolean;
}
