// Constraint checks. The common ones are tested in line; the runtime words the error, and checks the rest.
import { needsAudit } from '../../runtime/relations/audit.js';
import type { IntegerRange, Interval } from '../../runtime/schema/constraints.js';
import type { Type } from '../../runtime/schema/types.js';
import { code, Code, join } from './code.js';
import { surelyMeets } from './inner-checks.js';
import type { Writer } from './writer.js';

/** The run-time tables' entry for a type. Using it builds them, so keep it off the paths that valid data takes. */
export function tableOf(context: Code, type: Type): Code {
  return code`${context}.library.type(${type.id})`;
}

/** The statement that checks all of a type's own `permitted`, unless `checkConstraints` is off. */
export function enforce(context: Code, type: Type, value: Code): Code {
  return code`$.enforce(${context}, ${tableOf(context, type)}, ${value});`;
}

/**
 * The test for a number or bigint that is in none of the ranges, given that it is known to lie within `known`.
 * Undefined if it cannot fail.
 */
function outsideRanges(value: Code, ranges: IntegerRange[], known: IntegerRange = {}): Code | undefined {
  const tests: Code[] = [];
  for (const { min, max } of ranges) {
    const sides: Code[] = [];
    if (min !== undefined && (known.min === undefined || known.min < min)) sides.push(code`${value} < ${min}`);
    if (max !== undefined && (known.max === undefined || known.max > max)) sides.push(code`${value} > ${max}`);
    if (sides.length === 0) return undefined;
    tests.push(sides.length > 1 && ranges.length > 1 ? code`(${join(sides, ' || ')})` : join(sides, ' || '));
  }
  return tests.length === 0 ? code`true` : join(tests, ' && ');
}

function rangeOf([min, max]: Interval): IntegerRange {
  return max === Infinity ? { min: BigInt(min) } : { min: BigInt(min), max: BigInt(max) };
}

function outsideSizes(size: Code, sizes: Interval[], known: Interval = [0, Infinity]): Code | undefined {
  return outsideRanges(size, sizes.map(rangeOf), rangeOf(known));
}

/** What the code before a check has already made sure of. */
export interface Known {
  values?: IntegerRange | undefined;
  sizes?: Interval | undefined;
  /** The size, if a variable has it. For a string it must count code points. */
  size?: Code | undefined;
  /** Each character has been tested against `permitted.characters`. */
  characters?: boolean | undefined;
}

function outsideCharacters(value: Code, characters: Interval[]): Code {
  const escaped = (point: number): string => `\\u{${Math.min(point, 0x10ffff).toString(16)}}`;
  const ranges = characters.filter(([min]) => min <= 0x10ffff).map(([min, max]) => `${escaped(min)}-${escaped(max)}`);
  return code`/[^${new Code(ranges.join(''))}]/u.test(${value})`;
}

/** Checks a well-shaped value against its type's own constraints, and against its object sets. */
export function checkValue(out: Writer, context: Code, type: Type, value: Code, known: Known = {}): void {
  const { values, sizes, characters, other } = type.permitted ?? {};
  const met = other && surelyMeets(type, other, value);
  if (met !== undefined) out.line`if (!(${met})) ${enforce(context, type, value)}`;
  else if (other !== undefined) out.line`${enforce(context, type, value)}`;
  else {
    const astral = type.kind === 'string' && (type.variant === 'UTF8String' || type.variant === 'UniversalString');
    const size = known.size ?? (astral ? code`$.countCharacters(${value})` : code`${value}.length`);
    const sizeTest = (permitted: Interval[]): Code | undefined => {
      const test = outsideSizes(size, permitted, known.sizes);
      if (test === undefined || !astral || known.size !== undefined || permitted.length === 0) return test;
      // A character is one or two UTF-16 units, so the length alone mostly shows that their count is permitted.
      const [min, max] = permitted[0]!;
      const unsure = outsideSizes(code`${value}.length`, [[Math.max(2 * min - 1, 0), max]]);
      return unsure && code`(${unsure}) && (${test})`;
    };
    const tests = [
      values && outsideRanges(value, values, known.values),
      sizes && sizeTest(sizes),
      characters && !known.characters ? outsideCharacters(value, characters) : undefined,
    ].filter((test) => test !== undefined);
    if (tests.length > 0) out.line`if (${join(tests, ' || ')}) ${enforce(context, type, value)}`;
  }
  if (needsAudit(type)) out.line`if (${context}.audits) $.audit(${context}, ${tableOf(context, type)}, ${value});`;
}
