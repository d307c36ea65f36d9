// V8 reads a property at once only where it has met few shapes of object. A type with many optional components has as
// many shapes as users have ways to leave some out, and reading an absent one can then cost hundreds of nanoseconds.
import { invalid } from './error.js';
import { isBuiltIn, type Fields, type Loose, type Value } from './values.js';

/**
 * Turns a function that assigns every component to `this` into a maker of plain objects. A literal would not do: from
 * 128 properties on, V8 builds one in its runtime, and at first with a new shape each time.
 */
export function shape(assign: (this: Loose) => void): new () => Loose {
  assign.prototype = Object.prototype;
  return assign as unknown as new () => Loose;
}

/**
 * Refuses what cannot be the value of a SEQUENCE or SET. With `mayBeEmpty`, no missing component would give away a
 * Promise or a Map.
 */
export function checkObject(value: Value, mayBeEmpty: boolean): void {
  const wrong = typeof value !== 'object' || value === null || Array.isArray(value) || (mayBeEmpty && isBuiltIn(value));
  if (wrong) throw invalid('an object', value);
}

/** The bits in a word of `Gatherer`. Its code spells them out, because V8 must load a bundled constant each time. */
export const GATHERED_BITS = 24;

/**
 * Collects what the values of a wide type have, in time for what is there and not for what might be. The result holds
 * each key's value at its index, then `$unknown`, and then words with a bit for each that is there, the first on top.
 */
export class Gatherer {
  private readonly keys: string[];
  private readonly indexes: Map<string, number>;
  private readonly firstWord: number;
  private readonly length: number;
  private readonly mayBeEmpty: boolean;

  constructor(keys: string[], mayBeEmpty: boolean) {
    this.keys = keys;
    this.indexes = new Map([...keys, '$unknown'].map((key, index) => [key, index]));
    this.firstWord = keys.length + 1;
    this.length = this.firstWord + Math.ceil(this.firstWord / GATHERED_BITS);
    this.mayBeEmpty = mayBeEmpty;
  }

  private blank(): Loose[] {
    const fields = new Array<Loose>(this.length);
    // A first element that is no small integer spares the array a change of kind.
    fields[0] = undefined;
    for (let index = this.firstWord; index < this.length; index++) fields[index] = 0;
    return fields;
  }

  private put(fields: Loose[], index: number, member: Value): void {
    fields[index] = member;
    fields[this.firstWord + ((index / 24) | 0)] |= 0x80_0000 >> (index % 24);
  }

  /**
   * For a value that seems to have every key in order, as a decoded one has. The loop is not shared with `sparse`, since
   * one object in V8's dictionary form would slow it for good.
   */
  full(value: Fields): Loose[] {
    const { keys } = this;
    const fields = this.blank();
    let index = 0;
    for (const key in value) {
      if (index === keys.length || key !== keys[index]) return this.sparse(value);
      const member = value[key];
      if (member !== undefined) this.put(fields, index, member);
      index++;
    }
    return index === keys.length ? fields : this.sparse(value);
  }

  sparse(value: Fields): Loose[] {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== null) return this.byKey(value);
    const fields = this.blank();
    let count = 0;
    for (const key in value) {
      const member = value[key];
      const index = member === undefined ? member : this.indexes.get(key);
      if (index !== undefined) this.put(fields, index, member);
      count++;
    }
    return count === Object.getOwnPropertyNames(value).length ? fields : this.byKey(value);
  }

  /** For what a loop would not find: the getters of a class, and properties that are not enumerable. */
  private byKey(value: Fields): Loose[] {
    checkObject(value, this.mayBeEmpty);
    const fields = this.blank();
    for (const [key, index] of this.indexes) {
      const member = value[key];
      if (member !== undefined) this.put(fields, index, member);
    }
    return fields;
  }
}
