// X.691 20 and 22.
import { PREALLOCATED, sizeOf } from '../../runtime/per/sizes.js';
import { widthOf } from '../../runtime/per/widths.js';
import type { ListType } from '../../runtime/schema/types.js';
import { checkValue } from '../common/checks.js';
import { code, type Code } from '../common/code.js';
import type { Writer } from '../common/writer.js';
import { knownOf } from './leaves.js';
import { octetWidth, readNumber, unless, wordWidth } from './numbers.js';
import { READER, sizeFor, VALUE, WRITER, type Scope } from './scope.js';

function mayFragment(type: ListType): boolean {
  const { bounded, extensible } = sizeOf(type);
  return extensible || !bounded;
}

/** Reads `count`, and gives the test that the element `at` is there. */
export function readCount(out: Writer, scope: Scope, type: ListType): Code {
  if (!mayFragment(type)) {
    const { min, max } = sizeOf(type);
    const general = (): Code => code`reader.count(${sizeFor(scope, type)})`;
    out.line`const count«: number» = ${min <= max ? readNumber(scope, { min, max, extensible: false }, general) : general()};`;
    return code`at < count`;
  }
  out.line`let count = reader.count(${sizeFor(scope, type)});`;
  out.line`const more = reader.more;`;
  return code`at < count || (more !== undefined && at < (count = more.next()))`;
}

/** Writes `count`. If that may be in fragments, `next` is where the next length is due. */
function writeCount(out: Writer, scope: Scope, type: ListType): void {
  const general = code`writer.count(${sizeFor(scope, type)}, count)`;
  if (mayFragment(type)) return out.line`let next = ${general};`;
  const { min, max } = sizeOf(type);
  const range = { min, max, extensible: false };
  const octets = octetWidth(scope, range);
  const width = min <= max ? (octets ?? wordWidth(scope, range)) : undefined;
  if (width === undefined) return out.line`${general};`;
  if (octets !== undefined) out.line`writer.align();`;
  out.line`${unless(code`writer.root(count, ${width}, ${min}, ${max})`, general)};`;
}

export function chargeIfEmpty(out: Writer, scope: Scope, type: ListType): void {
  if (widthOf(type.element.type, scope.aligned) === 0) out.line`reader.charge(1);`;
}

function eachElement(out: Writer, test: Code, body: () => void): void {
  out.line`let at = 0;`;
  out.line`try {`;
  out.line`for (; ${test}; at++) {`;
  body();
  out.line`}`;
  out.line`} catch (error) {`;
  out.line`throw $.within(error, at);`;
  out.line`}`;
}

export function decodeList(out: Writer, scope: Scope, type: ListType): void {
  const ordered = type.set && scope.canonical;
  const counted = scope.depth.counts(type);
  if (counted) out.line`if (--reader.room < 0) throw reader.tooDeep();`;
  const test = readCount(out, scope, type);
  out.line`const value«: $.Loose» = new Array(count > ${PREALLOCATED} ? 0 : count);`;
  if (ordered) out.line`const order = reader.canonical ? new $.PerOrderCheck(reader) : undefined;`;
  eachElement(out, test, () => {
    chargeIfEmpty(out, scope, type);
    if (ordered) out.line`order?.before();`;
    scope.decode(out, type.element.type, code`value[at]`);
    if (ordered) out.line`order?.after();`;
  });
  if (counted) out.line`reader.room++;`;
  checkValue(out, READER, type, VALUE, knownOf(type));
  out.line`return value;`;
}

export function encodeList(out: Writer, scope: Scope, type: ListType): void {
  const ordered = type.set && scope.canonical;
  const element = code`element`;
  out.line`if (!Array.isArray(value)) throw $.invalid('an array', value);`;
  const counted = scope.depth.counts(type);
  if (counted) out.line`if (--writer.room < 0) throw writer.tooDeep();`;
  out.line`const count = value.length;`;
  writeCount(out, scope, type);
  if (ordered) {
    out.line`const order = $.perSortedOrder(writer, ${type.id}, value, (writer, element) => {`;
    scope.encode(out, type.element.type, element);
    out.line`});`;
  }
  eachElement(out, code`at < count`, () => {
    out.line`const element = value[${ordered ? code`order?.[at] ?? at` : code`at`}];`;
    scope.encode(out, type.element.type, element);
    if (mayFragment(type)) out.line`if (at + 1 === next) next = writer.length(count, next);`;
  });
  if (counted) out.line`writer.room++;`;
  checkValue(out, WRITER, type, VALUE, knownOf(type));
}
