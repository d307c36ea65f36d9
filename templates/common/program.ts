import type { Type } from '../../runtime/schema/types.js';
import { code, Code, identifier, inLanguage, NOTHING, type Language } from './code.js';
import { labelAt, type Places } from './labels.js';
import { Writer } from './writer.js';

const LONGEST_LABEL = 80;

/**
 * The functions and constants of one generated module. Each is written when it is first asked for, so the module holds
 * only what its PDUs reach. They reach the runtime as `$`, and their names hold a `$`, which no name from a schema does.
 */
export class Program {
  private readonly places: Places;
  private readonly known = new Map<string, Map<unknown, Code>>();
  private readonly taken = new Map<string, number>();
  private readonly constants: string[] = [];
  private readonly pending: (() => string)[] = [];

  constructor(places: Places) {
    this.places = places;
  }

  labelOf(type: Type): string {
    const place = this.places.get(type);
    return place === undefined ? `type${type.id}` : labelAt(place, LONGEST_LABEL);
  }

  /**
   * The name of the function with this role (such as `uper$decode`) for this key (usually a type's essence). The first
   * time, `write` is queued to write the whole function, so recursion in a schema is none here.
   */
  define(role: string, key: unknown, label: string, write: (out: Writer, name: Code) => void): Code {
    return this.once(role, key, label, (name) => {
      this.pending.push(() => {
        const out = new Writer();
        write(out, name);
        return out.toString();
      });
    });
  }

  /**
   * `define` for a function that does not lead back to itself. It is written at once, and if one has the same text but
   * for its name, that serves for both. There is then less to load, and less for V8 to optimise and keep in the cache.
   */
  share(role: string, key: unknown, label: string, write: (out: Writer, name: Code) => void): Code {
    const names = this.namesIn(role);
    let name = names.get(key);
    if (name === undefined) {
      const out = new Writer();
      write(out, NOTHING);
      const text = out.toString();
      name = this.once(role, text, label, (made) => this.pending.push(() => text.replace('(', () => `${made.text}(`)));
      names.set(key, name);
    }
    return name;
  }

  /** The name of a module-level constant. It is made on import, so keep it to a literal. Equal ones are shared. */
  constant(role: string, label: string, value: Code): Code {
    return this.once(role, value.text, label, (name) => this.constants.push(code`const ${name} = ${value};\n`.text));
  }

  /** An expression for a value that is made on first use. */
  lazy(role: string, label: string, value: Code): Code {
    const name = this.once(role, value.text, label, (made) => {
      this.constants.push(code`let ${made}«: $.Loose»;\n`.text);
    });
    return code`(${name} ??= ${value})`;
  }

  /** Writes all that was asked for, and all that it asks for in turn. */
  finish(language: Language): string[] {
    const functions: string[] = [];
    // One at a time, which also flattens each text while its thousands of pieces are still cheap to collect.
    for (const write of this.pending) functions.push(inLanguage(write(), language));
    return [inLanguage(this.constants.join(''), language)].concat(functions);
  }

  private namesIn(role: string): Map<unknown, Code> {
    let names = this.known.get(role);
    if (names === undefined) this.known.set(role, (names = new Map<unknown, Code>()));
    return names;
  }

  private once(role: string, key: unknown, label: string, create: (name: Code) => void): Code {
    const names = this.namesIn(role);
    let name = names.get(key);
    if (name === undefined) {
      const wanted = identifier(`${role}$${label}`).text;
      const count = (this.taken.get(wanted) ?? 0) + 1;
      this.taken.set(wanted, count);
      name = new Code(count === 1 ? wanted : `${wanted}$$${count}`);
      names.set(key, name);
      create(name);
    }
    return name;
  }
}
