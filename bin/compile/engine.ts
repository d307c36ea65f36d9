// V8 is set up for programs that run for minutes. Only the command line may change that: a library's process is not its own.
import { createRequire } from 'node:module';
import type { Source } from '../../compiler/read-schema.js';

/** Less takes too little time for the flags to matter, and more takes long enough for optimising to pay. */
const SCHEMA_BYTES = { least: 32 << 10, most: 4 << 20 };
/** V8 complains on standard error of a flag that it does not know. These are the versions of Node 20 to 24. */
const LAST_KNOWN_V8 = 13;

const FLAGS = [
  // The compiler's time is spread over a thousand functions, and it is done before their optimised code has repaid.
  '--no-opt',
  // What the compiler makes dies at once or lives to the end, so a larger nursery only costs page faults.
  '--semi-space-growth-factor=1',
  '--no-parallel-scavenge',
  // A full collection finds little before the syntax trees are dropped, and is wasted just before the exit.
  '--heap-growing-percent=1000',
];

/** For a process that compiles these sources once, and exits. */
export function tuneForOneRun(sources: readonly Source[]): void {
  const bytes = sources.reduce((sum, { text }) => sum + text.length, 0);
  if (bytes < SCHEMA_BYTES.least || bytes > SCHEMA_BYTES.most || parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  const v8 = createRequire(import.meta.url)('node:v8') as { setFlagsFromString(flags: string): void };
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
}
