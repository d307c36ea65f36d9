import type { Type } from '../../runtime/schema/types.js';
import { code, Code, identifier, inLanguage, NOTHING, type Language } from './code.js';
import { labelAt, type Places } from './labels.js';
import { Writer } from './writer.js';

const LONGEST_LABEL = 80;

/** Whole lines, in one string or several. */
export type Section = string | string[];

/** Constants are shared, so the long way to the first nameless type that needs one would mislead. It gets a number. */
function constantLabel(label: string): string {
  return label.includes('$') ? '' : label;
}

/**
 * The functions and constants of one generated module. Each is written when it is first asked for, so the module holds
 * only what its PDUs reach. They reach the runtime as `$`, and their names hold a `$`, which no name from a schema does.
 */
export class Program {
  private readonly places: Places;
  private readonly language: Language;
  private readonly known = new Map<string, Map<unknown, Code>>();
  private readonly taken = new Map<string, number>();
  private readonly constants: string[] = [];
  private readonly pending: (() => Section)[] = [];

  constructor(places: Places, language: Language) {
    this.places = places;
    this.language = language;
  }

  labelOf(type: Type): string {
    const place = this.places.get(type);
    return place === undefined ? `type${type.id}` : (place.label ??= labelAt(place, LONGEST_LABEL));
  }

  /**
   * The name of the function with this role (such as `uper$decode`) for this key (usually a type's essence). The first
   * time, `write` is queued to write the whole function, so recursion in a schema is none here.
   */
  define(role: string, key: unknown, label: string, write: (out: Writer, name: Code) => void): Code {
    return this.once(role, key, label, (name) => this.pending.push(() => this.textOf(write, name)));
  }

  /**
   * `define` for a function that does not lead back to itself. It is written at once, and if one has the same text but
   * for its name, that serves for both. There is then less to load, and less for V8 to optimise and keep in the cache.
   */
  share(role: string, key: unknown, label: string, write: (out: Writer, name: Code) => void): Code {
    const names = this.namesIn(role);
    let name = names.get(key);
    if (name === undefined) {
      const text = this.textOf(write, NOTHING);
      const gap = text.indexOf('(');
      name = this.once(role, text, label, (made) =>
        this.pending.push(() => [text.slice(0, gap) + made.text, text.slice(gap)]),
      );
      names.set(key, name);
    }
    return name;
  }

  /** The name of a module-level constant. It is made on import, so keep it to a literal. Equal ones are shared. */
  constant(role: string, label: string, value: Code): Code {
    return this.once(role, value.text, constantLabel(label), (name) =>
      this.constants.push(code`const ${name} = ${value};\n`.text),
    );
  }

  /** An expression for a value that is made on first use. */
  lazy(role: string, label: string, value: Code): Code {
    const name = this.once(role, value.text, constantLabel(label), (made) => {
      this.constants.push(code`let ${made}«: $.Loose»;\n`.text);
    });
    return code`(${name} ??= ${value})`;
  }

  /** Writes all that was asked for, and all that it asks for in turn. */
  finish(): Section[] {
    const functions: Section[] = [];
    for (const write of this.pending) functions.push(write());
    return [inLanguage(this.constants.join(''), this.language), ...functions];
  }

  /** Resolving the marks also flattens the text, while its thousands of pieces are still cheap to collect. */
  private textOf(write: (out: Writer, name: Code) => void, name: Code): string {
    const out = new Writer();
    write(out, name);
    return inLanguage(out.toString(), this.language);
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
      name = new Code(label === '' ? `${wanted}$${count}` : count === 1 ? wanted : `${wanted}$$${count}`);
      names.set(key, name);
      create(name);
    }
    return name;
  }
}
