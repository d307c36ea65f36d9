import type { Rule } from '../runtime/core/rules.js';
import { identifier } from '../templates/common/code.js';
import { analyze, sourceList, stemOf, type Sources } from './analyze.js';
import { chooseRules, DEFAULT_RULES } from './choose-rules.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import type { DiagnosticOptions } from './diagnostics/select.js';
import type { TsMorph } from './emit/exports.js';
import { emitModule, type EmitChoices, type FileInPieces } from './emit/module.js';
import type { SchemaOptions } from './read-schema.js';

export interface CompileOptions extends Omit<SchemaOptions, 'project'>, DiagnosticOptions {
  /** The rules to compile in. By default `ber`, `der` and `json`. */
  rules?: readonly Rule[] | undefined;
  /** Names the files and the Control class. By default the last source's name. */
  project?: string | undefined;
  /** Writes JavaScript and declarations instead of TypeScript. */
  js?: boolean | undefined;
  /** Runs the binary rules from the tables: a smaller module, but slower. */
  soed?: boolean | undefined;
  /** Leaves out doc comments, indentation and long internal names. */
  minimize?: boolean | undefined;
  /** Adds a program, `PROJECT_test`, that round-trips the schema's values in each rule. */
  test?: boolean | undefined;
  /** Only checks the schema. */
  syntaxOnly?: boolean | undefined;
}

/** The work of `compile`. It calls `loadTsMorph` only if there is something to write. */
export function generate(
  sources: Sources,
  options: CompileOptions,
  loadTsMorph: () => TsMorph,
): { ok: boolean; files: FileInPieces[]; diagnostics: Diagnostic[] } {
  const list = sourceList(sources);
  const rules = chooseRules(options.rules, DEFAULT_RULES);
  const stem = options.project ?? stemOf(list.at(-1)?.name ?? 'schema');
  const project = identifier(stem.replaceAll('$', '_').replace(/^(?=\d)/, '_')).text;
  const { result, diagnostics } = analyze(list, { ...options, project, rules }, (schema) => {
    if (options.syntaxOnly) return [];
    const choices: EmitChoices = {
      stem,
      project,
      rules,
      js: options.js ?? false,
      soed: options.soed ?? false,
      minimize: options.minimize ?? false,
      test: options.test ?? false,
      partial: options.partialDecodeOnly ? 'only' : options.enablePartialDecode ? 'also' : 'none',
      onlyReached: (options.pdus?.length ?? 0) > 0,
    };
    return emitModule(schema, choices, loadTsMorph());
  });
  return { ok: result !== undefined, files: result ?? [], diagnostics };
}
