import type { Assignment } from '../syntax/ast.js';
import type { Span } from '../diagnostics/source.js';

/** Thrown once a fault has been reported. Whatever depends on the faulty part fails too, in silence. */
export class Fault {
  /** The message that reported it. */
  readonly code: string | undefined;

  constructor(code?: string) {
    this.code = code;
  }
}

/** The one fault that is not yet reported: a field of an object parameter that was left out. A constraint can do without. */
export class Unbound extends Fault {
  readonly report: () => void;

  constructor(report: () => void) {
    super();
    this.report = report;
  }
}

/** The result of `work`, or undefined if it meets a fault. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** Works on every item, so that each reports its own faults, and then fails if any did. */
export function mapAll<T, Result>(items: readonly T[], work: (item: T, index: number) => Result): Result[] {
  let fault: Fault | undefined;
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    try {
      results.push(work(items[index]!, index));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      if (fault === undefined || fault instanceof Unbound) fault = error;
    }
  }
  if (fault !== undefined) throw fault;
  return results;
}

/** Unwinds the call stack when a chain of references grows long. */
const DETOUR = Symbol('detour');
const LONGEST_CHAIN = 40;

/** Something that is worked out once, when it is first needed. The work may be broken off and begun again. */
export class Lazy<T> {
  state: 'waiting' | 'active' | 'done' | 'failed' = 'waiting';
  result: T | Fault | undefined;
  /** What it is the meaning of, if it has a name. Such a one can be found again after a detour. */
  assignment: Assignment | undefined;
  readonly span: Span;
  /** Dropped once it has run, with all that it holds on to. */
  work: (() => T) | undefined;
  readonly born: number;
  private readonly agenda: Agenda;

  constructor(agenda: Agenda, span: Span, work: () => T) {
    this.agenda = agenda;
    this.span = span;
    this.work = work;
    this.born = agenda.step;
  }

  get(): T {
    if (this.state !== 'done' && this.state !== 'failed') this.agenda.evaluate(this);
    if (this.state === 'failed') throw this.result;
    return this.result as T;
  }

  /** Undefined if it is faulty. */
  tryGet(): T | undefined {
    return this.state === 'done' ? (this.result as T) : attempt(() => this.get());
  }
}

/**
 * Evaluates lazy things without deep recursion. When too many wait on each other the call stack is dropped, and they
 * are run again from the innermost out, each finding done what it had asked for.
 */
export class Agenda {
  step = 0;
  hasFaults = false;
  private readonly active: Lazy<unknown>[] = [];
  private floor = 0;
  private queue: Lazy<unknown>[] = [];
  private readonly onCycle: (cycle: Lazy<unknown>[]) => never;

  constructor(onCycle: (cycle: Lazy<unknown>[]) => never) {
    this.onCycle = onCycle;
  }

  /** It is worked out by `finish` if nothing asks for it before. */
  add<T>(span: Span, work: () => T): Lazy<T> {
    const lazy = new Lazy(this, span, work);
    this.queue.push(lazy);
    return lazy;
  }

  finish(): void {
    for (const lazy of this.queue) if (lazy.state === 'waiting') this.evaluate(lazy);
    this.queue = [];
  }

  evaluate(lazy: Lazy<unknown>): void {
    if (lazy.state === 'active') this.onCycle(this.active.slice(this.active.lastIndexOf(lazy)));
    lazy.state = 'active';
    const depth = this.active.push(lazy);
    if (depth === 1) return this.drive();
    // What this very step made would be made anew by the next, so a detour for it would gain nothing.
    const lasts = lazy.born < this.step || lazy.assignment !== undefined;
    if (lasts && depth - this.floor > LONGEST_CHAIN) throw DETOUR;
    this.run(lazy);
  }

  private drive(): void {
    for (let lazy = this.active.at(-1); lazy !== undefined; lazy = this.active.at(-1)) {
      this.step++;
      this.floor = this.active.length;
      try {
        this.run(lazy);
      } catch (error) {
        if (error !== DETOUR) throw error;
      }
    }
  }

  private run(lazy: Lazy<unknown>): void {
    try {
      lazy.result = lazy.work!();
      lazy.state = 'done';
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      if (error instanceof Unbound) error.report();
      lazy.result = error instanceof Unbound ? new Fault() : error;
      lazy.state = 'failed';
      this.hasFaults = true;
    }
    lazy.work = undefined;
    this.active.pop();
  }
}
