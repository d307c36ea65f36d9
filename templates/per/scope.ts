import { sizeOf, type Size } from '../../runtime/per/sizes.js';
import type { PerRule } from '../../runtime/per/variants.js';
import type { Type } from '../../runtime/schema/types.js';
import { code, type Code } from '../common/code.js';
import { nested } from '../common/fields.js';
import type { Program } from '../common/program.js';
import type { Writer } from '../common/writer.js';
import type { DepthPlan } from './depth.js';

export const READER = code`reader`;
export const WRITER = code`writer`;
export const VALUE = code`value`;

/**
 * One variant of PER in one module, and the way from a type's template to those of the types within it. `rows` are the
 * arguments that select open types; without them, those of the function being written are passed on.
 */
export interface Scope {
  readonly program: Program;
  readonly rule: PerRule;
  readonly aligned: boolean;
  readonly canonical: boolean;
  readonly depth: DepthPlan;
  /** Statements that read a value into `target`, and check it. */
  decode(out: Writer, type: Type, target: Code, rows?: Code): void;
  /** Statements that check and write the value in a variable. */
  encode(out: Writer, type: Type, value: Code, rows?: Code): void;
  decoder(type: Type): Code;
  encoder(type: Type): Code;
  /**
   * For a statement that names a type only to word an error: the first one given with this description of all that the
   * error depends on. So the functions of types that are alike stay equal, and can be shared.
   */
  alike(description: Code, statement: Code): Code;
}

/** A module-level constant from one of the runtime's factories. */
export function made({ program }: Scope, role: string, label: string, call: Code): Code {
  return program.constant(`per$${role}`, label, code`/* @__PURE__ */ ${call}`);
}

export function sizeConstant(scope: Scope, { min, max, extensible }: Size): Code {
  const label = `${min}to${max}${extensible ? 'ext' : ''}`;
  return made(scope, 'size', label, code`$.perSize(${min}, ${max}, ${extensible})`);
}

export function sizeFor(scope: Scope, type: Parameters<typeof sizeOf>[0]): Code {
  return sizeConstant(scope, sizeOf(type));
}

/** `nested`, which counts the level only where the depth plan says so. */
export function oneDown(out: Writer, { depth }: Scope, context: Code, type: Type, body: () => void): void {
  nested(out, context, body, depth.counts(type));
}
