/** What the declarations need of ts-morph's writer, which the emitter supplies. */
export interface BlockWriter {
  write(text: string): this;
  writeLine(text: string): this;
  newLine(): this;
  blankLine(): this;
  getIndentationLevel(): number;
  setIndentationLevel(level: number): this;
}

export function indented(writer: BlockWriter, block: () => void): void {
  const level = writer.getIndentationLevel();
  writer.setIndentationLevel(level + 1);
  block();
  writer.setIndentationLevel(level);
}

/** Schema text as comment text: it cannot close the comment, nor pass for a tag or a pragma such as `@ts-nocheck`. */
function inert(line: string): string {
  return line
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ')
    .replaceAll('*/', '*\\/')
    .replace(/(^|[\s{*/])([@#])(?=[A-Za-z_])/g, '$1\\$2')
    .trim();
}

export function writeDoc(writer: BlockWriter, ...texts: (string | undefined)[]): void {
  if (texts.every((text) => text === undefined)) return;
  const lines = texts.flatMap((text) => text?.split(/\r\n|[\n\r\u2028\u2029]/) ?? []).map(inert);
  if (lines.every((line) => line === '')) return;
  if (lines.length === 1) writer.writeLine(`/** ${lines[0]} */`);
  else {
    writer.writeLine('/**');
    for (const line of lines) writer.writeLine(` * ${line}`.trimEnd());
    writer.writeLine(' */');
  }
}
