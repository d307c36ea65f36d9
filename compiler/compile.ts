import { CodeBlockWriter } from 'ts-morph';
import type { Sources } from './analyze.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import type { GeneratedFile } from './emit/module.js';
import { generate, type CompileOptions } from './generate.js';

export type { CompileOptions };

export interface CompileResult {
  /** Whether none of the diagnostics is an error. Otherwise there are no files. */
  ok: boolean;
  files: GeneratedFile[];
  diagnostics: Diagnostic[];
}

/** Compiles a schema to a module of types and codecs. It reads and writes no files. */
export function compile(sources: Sources, options: CompileOptions = {}): CompileResult {
  const { ok, files, diagnostics } = generate(sources, options, () => ({ CodeBlockWriter }));
  return { ok, files: files.map(({ name, pieces }) => ({ name, text: pieces.join('') })), diagnostics };
}
