import { decodeText, describeBadText, withoutByteOrderMark } from '../../runtime/text/decode-text.js';
import { Reporter } from '../diagnostics/reporter.js';
import type { SourceFile } from '../diagnostics/source.js';
import type { ParsedFile } from './ast.js';
import { schemaInDocument } from './documents.js';
import { theGrammar } from './grammar/modules.js';
import { definitionsOfHeaderAt } from './landmarks.js';
import { tokenize } from './lexer/tokenize.js';
import { ModuleReader } from './module-reader.js';

export interface SyntaxLimits {
  /** How deeply types, constraints and values may nest. */
  maxNesting?: number | undefined;
  /** The size of one file. */
  maxFileBytes?: number | undefined;
}

export const DEFAULT_SYNTAX_LIMITS = { maxNesting: 256, maxFileBytes: 64 * 1024 * 1024 } as const;

/** How the files begin that people mistake for a schema's text. */
const OTHER_FORMATS: [start: string, name: string][] = [
  ['PK\x03\x04', 'a Word document or a ZIP archive'],
  ['\xd0\xcf\x11\xe0', 'a Word document'],
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'an RTF document'],
  ['\x1f\x8b', 'compressed with gzip'],
];

/** Decodes a file as people save them. A file that is too large, or is not text, is reported and comes back empty. */
export function readSource(
  name: string,
  content: string | Uint8Array,
  reporter: Reporter,
  limits: SyntaxLimits = {},
): SourceFile {
  const empty = { name, text: '' };
  const wholeFile = { file: empty, start: 0, end: 0 };
  const limit = limits.maxFileBytes ?? DEFAULT_SYNTAX_LIMITS.maxFileBytes;
  if (exceeds(content, limit)) {
    reporter.report('A2006E', wholeFile, { limit });
    return empty;
  }
  const refuse = (problem: string): SourceFile => {
    reporter.report('A2013E', wholeFile, { problem });
    return empty;
  };
  const start = typeof content === 'string' ? content.slice(0, 8) : String.fromCharCode(...content.subarray(0, 8));
  const format = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (format) return refuse(`it is ${format[1]}`);

  const decoded = typeof content === 'string' ? withoutByteOrderMark(content) : decodeText(content, 'windows-1252');
  if (typeof decoded !== 'string' && !decoded.ok) return refuse(describeBadText(decoded));
  const text = typeof decoded === 'string' ? decoded : decoded.text;
  if (text.includes('\0')) return refuse('it holds zero bytes, as binary data does, or UTF-16 that was read as UTF-8');
  return { name, text };
}

function exceeds(content: string | Uint8Array, limit: number): boolean {
  if (typeof content !== 'string' || content.length > limit) return content.length > limit;
  return content.length * 3 > limit && new TextEncoder().encode(content).length > limit;
}

/**
 * Parses a file. After a syntax error `reporter.failed` is set, and the tree lacks what could not be read. A file that
 * is not a schema as it stands is tried as a document with a schema in it.
 */
export function parseFile(file: SourceFile, reporter: Reporter, limits: SyntaxLimits = {}): ParsedFile {
  let outcome = parseText(file, file.text, limits);
  if (outcome.reporter.failed && !beginsWithModule(outcome)) {
    const schema = schemaInDocument(file.text);
    if (schema !== undefined) outcome = parseText(file, schema, limits);
  }
  const { parsed } = outcome;
  for (const report of outcome.reporter.reports) {
    const { span } = report;
    // The lexer does not know which module it is in.
    if (span)
      span.module ??= parsed.modules.findLast(
        (module) => module.span.start <= span.start && span.start < module.span.end,
      )?.name.text;
    reporter.reports.push(report);
  }
  return parsed;
}

interface Outcome {
  parsed: ParsedFile;
  reporter: Reporter;
  /** The offset of the first token, if that begins a module's header. */
  headerStart: number | undefined;
}

function parseText(file: SourceFile, text: string, limits: SyntaxLimits): Outcome {
  const reporter = new Reporter();
  const parser = theGrammar();
  const { tokens, directives } = tokenize(file, text, reporter);
  const source = {
    file,
    tokens,
    input: tokens.slice(),
    hasDirectives: directives.length > 0,
    maxNesting: limits.maxNesting ?? DEFAULT_SYNTAX_LIMITS.maxNesting,
  };
  const parsed = parser.run(source, reporter, 0, () => new ModuleReader(parser, directives).readFile());
  const headerStart = definitionsOfHeaderAt(tokens, 0) === undefined ? undefined : tokens[0]!.startOffset;
  return { parsed, reporter, headerStart };
}

/** A schema that was cut out of a document may keep marks that do not enclose all of it. Its faults must not be cut out. */
function beginsWithModule({ parsed: { file }, headerStart }: Outcome): boolean {
  if (headerStart === undefined) return false;
  return !file.text.slice(0, headerStart).includes('ASN1START') && !/\[Page \d+\]/.test(file.text);
}
