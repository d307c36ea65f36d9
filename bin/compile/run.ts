import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Diagnostic, Severity } from '../../compiler/diagnostics/diagnostic.js';
import type { TsMorph } from '../../compiler/emit/exports.js';
import { generate } from '../../compiler/generate.js';
import { badInput, errorCodeOf, EXIT, Failure, message, reasonOf, type ExitStatus } from '../cli/failure.js';
import { STANDARD } from '../cli/inputs.js';
import { print, withOutputs } from '../cli/outputs.js';
import { report, reportIsJson } from '../cli/report.js';
import { isWanted, readSchemaFiles } from '../cli/schema-files.js';
import { tuneForOneRun } from './engine.js';
import { listingOf } from './listing.js';
import { compileOptionsOf, type CompileFlags } from './options.js';
import type { Plan } from './plan.js';

interface Product {
  path: string;
  pieces: string[];
}

/** `import` would first read the package through twice more, to learn its format and its exports. */
function loadTsMorph(): TsMorph {
  return createRequire(import.meta.url)('ts-morph') as TsMorph;
}

function closingCount(diagnostics: readonly Diagnostic[]): Diagnostic {
  const count = (wanted: Severity, noun: string): string => {
    const { length } = diagnostics.filter(({ severity }) => severity === wanted);
    return `${length} ${noun}${length === 1 ? '' : 's'}`;
  };
  return message('C0043I', {
    counts: `${count('error', 'error')}, ${count('warning', 'warning')} and ${count('info', 'note')}`,
  });
}

function staleness({ path, pieces }: Product): Diagnostic[] {
  let onDisk: string;
  try {
    onDisk = readFileSync(path, 'utf8');
  } catch (error) {
    if (errorCodeOf(error) === 'ENOENT') return [message('L2910E', { name: path, missing: true })];
    throw badInput('L2906E', { name: path, reason: reasonOf(error) });
  }
  // Git may have checked the file out with the line ends of Windows.
  return onDisk.replaceAll('\r\n', '\n') === pieces.join('') ? [] : [message('L2910E', { name: path, missing: false })];
}

async function produce(flags: CompileFlags, plan: Plan, tell: (more: readonly Diagnostic[]) => void): Promise<void> {
  const options = compileOptionsOf(flags);
  const sources = await readSchemaFiles(plan.inputs, flags, tell);
  if (!flags.watch) tuneForOneRun(sources);
  const { ok, files, diagnostics } = generate(sources, { ...options, project: plan.project }, loadTsMorph);
  tell(diagnostics);
  if (!ok) {
    if (plan.listing === STANDARD) await print(listingOf(sources, diagnostics));
    throw new Failure(EXIT.badInput);
  }
  const products: Product[] =
    plan.prefix === undefined
      ? files.slice(0, 1).map(({ pieces }) => ({ path: STANDARD, pieces }))
      : files.map(({ name, pieces }) => ({ path: plan.prefix + name, pieces }));
  if (plan.listing !== undefined) products.push({ path: plan.listing, pieces: [listingOf(sources, diagnostics)] });

  if (flags.check) {
    const stale = products.flatMap(staleness);
    if (stale.length > 0) throw new Failure(EXIT.badInput, stale);
    return;
  }
  await withOutputs(async (outputs) => {
    for (const { path, pieces } of products) {
      const output = outputs.open(path);
      await output.writePieces(pieces);
      await output.close();
    }
  });
}

/** Compiles once, and prints all that there is to say. `notes` are about the command line. */
export async function compileOnce(flags: CompileFlags, plan: Plan, notes: readonly Diagnostic[]): Promise<ExitStatus> {
  let told: Diagnostic[] = [];
  const tell = (more: readonly Diagnostic[]): void => {
    report(more);
    told = told.concat(more);
  };
  tell(notes.filter((note) => isWanted(note, flags)));
  let status: ExitStatus = EXIT.done;
  try {
    await produce(flags, plan, tell);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    tell(error.diagnostics);
    status = error.status;
  }
  const count = closingCount(told);
  const isWorthCounting = !reportIsJson() && told.some(({ severity }) => severity !== 'info');
  if (flags.verbose ? isWanted(count, { ...flags, noWarning: false }) : isWorthCounting && isWanted(count, flags)) {
    report([count]);
  }
  return status;
}
