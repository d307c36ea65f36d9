import { interpolate, type Piece } from './code.js';

const INDENTS: string[] = [];

/** Lines of source. It indents after a line that ends in a brace or bracket, until a line starts by closing it. */
export class Writer {
  private written = '';
  private depth: number;
  private variables = 0;

  constructor(depth = 0) {
    this.depth = depth;
  }

  line(parts: TemplateStringsArray, ...pieces: Piece[]): void {
    const first = parts[0]![0];
    if (first === '}' || first === ']') this.depth--;
    this.written += (INDENTS[this.depth] ??= '  '.repeat(this.depth)) + interpolate(parts, pieces) + '\n';
    const end = parts[parts.length - 1]!;
    const last = end[end.length - 1];
    if (last === '{' || last === '[') this.depth++;
  }

  /** A number that no other caller in this function has, to end a variable's name with. */
  fresh(): number {
    return ++this.variables;
  }

  toString(): string {
    return this.written;
  }
}
