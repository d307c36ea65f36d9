import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { badCommandLine, badInput, errorCodeOf, EXIT, Failure, reasonOf } from './failure.js';
import { inputAt, STANDARD } from './inputs.js';
import { StagedFile, targetOf } from './staging.js';

export type Data = string | Uint8Array;

const BATCH_BYTES = 1 << 16;
/** V8 maps fresh memory for each string beyond 128 KiB. */
const PIECE_UNITS = 120_000;
const writeSome = promisify(fs.write);

/** Names of descriptors that are already open: replacing the file behind one would cut it off from its owner. */
const DESCRIPTOR = /^\/(dev\/(stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

function refuseInput(name: string, stats: fs.BigIntStats | undefined): void {
  const input = stats && inputAt(stats);
  if (input !== undefined) throw badCommandLine('L2908S', { name, other: `the input "${input}"` });
}

/** One file, device or standard output. Await each call before the next. */
export class Output {
  readonly name: string;
  readonly isTerminal: boolean;
  /** Undefined for standard output. */
  private readonly descriptor: number | undefined;
  private isReleased = false;
  private readonly failure: (error: unknown) => Failure;
  private batch: Uint8Array[] = [];
  private batchBytes = 0;
  /** Keeps batches in order, where a task that reads ahead flushes while another writes. */
  private flushing = Promise.resolve();

  constructor(name: string, descriptor: number | undefined, failure: (error: unknown) => Failure) {
    this.name = name;
    this.descriptor = descriptor;
    this.isTerminal = descriptor === undefined && process.stdout.isTTY === true;
    this.failure = failure;
  }

  /** Small writes are gathered, so the caller must not change `data` afterwards. */
  async write(data: Data): Promise<void> {
    if (this.isReleased) throw new Error(`${this.name} was written to after it was closed`);
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.batch.push(bytes);
    this.batchBytes += bytes.length;
    if (this.batchBytes >= BATCH_BYTES || this.isTerminal) await this.flush();
  }

  /** A long text. It goes through one small buffer, since touching fresh memory costs more than encoding does. */
  async writePieces(pieces: readonly string[]): Promise<void> {
    // UTF-8 takes at most three bytes for one unit of a string.
    const buffer = Buffer.allocUnsafe(3 * PIECE_UNITS);
    for (let start = 0, end = 0; start < pieces.length; start = end) {
      let units = pieces[end++]!.length;
      while (end < pieces.length && (units += pieces[end]!.length) <= PIECE_UNITS) end++;
      const text = pieces.slice(start, end).join('');
      await this.write(text.length > PIECE_UNITS ? text : buffer.subarray(0, buffer.write(text)));
      await this.flush();
    }
  }

  /** Passes on what was gathered, for a reader that is waiting at the end of a pipe. */
  flush(): Promise<void> {
    return (this.flushing = this.flushing.then(() => this.writeBatch()));
  }

  private async writeBatch(): Promise<void> {
    if (this.batchBytes === 0) return;
    const bytes = this.batch.length === 1 ? this.batch[0]! : Buffer.concat(this.batch);
    this.batch = [];
    this.batchBytes = 0;
    try {
      if (this.descriptor === undefined) await writeStandardOutput(bytes);
      else for (let at = 0; at < bytes.length;) at += (await writeSome(this.descriptor, bytes, at)).bytesWritten;
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** Frees the descriptor early, where there are many files. The file still appears only with the others. */
  async close(): Promise<void> {
    await this.flush();
    this.release();
  }

  release(): void {
    if (this.descriptor === undefined || this.isReleased) return;
    this.isReleased = true;
    try {
      fs.closeSync(this.descriptor);
    } catch (error) {
      throw this.failure(error);
    }
  }
}

async function writeStandardOutput(bytes: Uint8Array): Promise<void> {
  // Node's stream drops the rest of a short write to a file, as when the disk fills.
  if (fs.fstatSync(1).isFile()) {
    for (let at = 0; at < bytes.length;) at += (await writeSome(1, bytes, at)).bytesWritten;
    return;
  }
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {});
  await new Promise<void>((done, fail) => process.stdout.write(bytes, (error) => (error ? fail(error) : done())));
  // A write to a pipe can finish at once, and a signal is heard only when the event loop turns.
  await new Promise(setImmediate);
}

/** The outputs of one run. Get one from `withOutputs`. */
export class Outputs {
  private readonly opened: Output[] = [];
  private readonly staged = new Map<string, { name: string; file: StagedFile }>();
  private standard: Output | undefined;

  /** `-` is standard output. Open the inputs first: a path that is one of them is refused. */
  open(path: string, { append = false } = {}): Output {
    const isStandard = path === STANDARD || path === '/dev/stdout';
    if (isStandard && this.standard !== undefined) return this.standard;
    const name = isStandard ? 'standard output' : path;
    const failure = (error: unknown): Failure => this.failure(name, error);
    try {
      if (isStandard) refuseInput(name, fs.fstatSync(1, { bigint: true }));
      const output = new Output(name, isStandard ? undefined : this.descriptorFor(path, append), failure);
      if (isStandard) this.standard = output;
      this.opened.push(output);
      return output;
    } catch (error) {
      throw failure(error);
    }
  }

  /** A whole file at once. */
  async write(path: string, data: Data, options?: { append?: boolean }): Promise<void> {
    const output = this.open(path, options);
    await output.write(data);
    await output.close();
  }

  async commit(): Promise<void> {
    for (const output of this.opened) await output.close();
    const installed: StagedFile[] = [];
    for (const { name, file } of this.staged.values()) {
      try {
        refuseInput(name, fs.statSync(file.target, { bigint: true, throwIfNoEntry: false }));
        file.install(installed.length < this.staged.size - 1);
        installed.push(file);
      } catch (error) {
        for (const earlier of installed) earlier.undo();
        throw this.failure(name, error);
      }
    }
  }

  /** What was meant for standard output before a fault is still shown. */
  async abandon(): Promise<void> {
    await Promise.allSettled([this.standard?.flush(), ...this.opened.map(async (output) => output.release())]);
    for (const { file } of [...this.staged.values()].reverse()) file.discard();
  }

  private descriptorFor(path: string, append: boolean): number {
    const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    refuseInput(path, stats);
    if (/[\\/]$/.test(path) || stats?.isDirectory()) throw badInput('L2907S', { name: path, reason: 'it is a folder' });
    if (stats !== undefined && (!stats.isFile() || DESCRIPTOR.test(path))) return fs.openSync(path, 'a');
    const target = targetOf(path);
    const twin = this.staged.get(target);
    if (twin !== undefined) throw badCommandLine('L2908S', { name: path, other: `the output "${twin.name}"` });
    const file = new StagedFile(target);
    this.staged.set(target, { name: path, file });
    return file.create(append);
  }

  private failure(name: string, error: unknown): Failure {
    if (error instanceof Failure) return error;
    // A reader such as `head` has seen enough. That is no fault, unless it costs a file.
    if (errorCodeOf(error) === 'EPIPE' && this.staged.size === 0) return new Failure(EXIT.done);
    return badInput('L2907S', { name, reason: reasonOf(error) });
  }
}

/** The files that `work` writes appear together, whole, when it returns; if it throws or is interrupted, none does. */
export async function withOutputs<Result>(work: (outputs: Outputs) => Promise<Result>): Promise<Result> {
  const outputs = new Outputs();
  try {
    const result = await work(outputs);
    await outputs.commit();
    return result;
  } finally {
    await outputs.abandon();
  }
}

/** One whole file, or standard output for `-`. */
export function writeOutput(path: string, data: Data): Promise<void> {
  return withOutputs((outputs) => outputs.write(path, data));
}

export function print(text: string): Promise<void> {
  return writeOutput(STANDARD, text);
}
