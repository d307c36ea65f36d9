// Keeping to `limits.depth` without counting each level. A type that cannot hold itself nests only so far, so one test of
// the room that is left serves for all inside it. With too little room the table-driven codec takes over, and it counts.
import { childrenOf } from '../../runtime/schema/children.js';
import type { Type } from '../../runtime/schema/types.js';
import { essenceOf } from '../common/essence.js';
import { freeRelations } from '../common/rows.js';

/** A type that nests deeper is taken to have no bound. */
const TALLEST = 64;

export class DepthPlan {
  private readonly entries = new Set<Type>();
  private readonly heights = new Map<Type, number>();
  private readonly needs = new Map<Type, number>();
  private everywhere = false;

  /** Call it, and `countEverywhere`, before any function is written. */
  addEntry(type: Type): void {
    this.entries.add(essenceOf(type));
    if (freeRelations(type).length > 0) this.countEverywhere();
  }

  /** For when any function may be called from outside. */
  countEverywhere(): void {
    this.everywhere = true;
  }

  /** Whether a type's function takes its level from `room`. */
  counts(type: Type): boolean {
    return this.everywhere || this.heightOf(type, 0) === Infinity;
  }

  /** Whether a type is no entry, and all that is inside it comes to an end. */
  isInner(type: Type): boolean {
    return !this.entries.has(type) && this.heightOf(type, 0) !== Infinity;
  }

  /** The room that a type's function must test for first, or 0. The tables cannot take over where rows are passed in. */
  guardOf(type: Type): number {
    if (this.everywhere) return 0;
    if (!this.counts(type)) return this.entries.has(type) ? this.heightOf(type, 0) : 0;
    return freeRelations(type).length > 0 ? 0 : this.needOf(type, 0);
  }

  private heightOf(derived: Type, depth: number): number {
    const type = essenceOf(derived);
    let height = this.heights.get(type);
    if (height !== undefined) return height;
    // A type that holds itself finds this.
    this.heights.set(type, Infinity);
    if (depth > 4 * TALLEST || (type.kind === 'containing' && type.encodedBy !== undefined)) return Infinity;
    height = type.kind === 'sequence' || type.kind === 'choice' || type.kind === 'open' ? 1 : 0;
    for (const child of childrenOf(type)) height = Math.max(height, 1 + this.heightOf(child, depth + 1));
    if (height > TALLEST) return Infinity;
    this.heights.set(type, height);
    return height;
  }

  /** The levels from a type without a bound down to wherever the next test is. */
  private needOf(type: Type, depth: number): number {
    let need = this.needs.get(type);
    if (need !== undefined) return need;
    this.needs.set(type, Infinity);
    if (depth > TALLEST) return Infinity;
    need = 1;
    for (const child of childrenOf(type)) {
      let below = this.heightOf(child, 0);
      if (below === Infinity) below = freeRelations(child).length > 0 ? this.needOf(essenceOf(child), depth + 1) : 0;
      need = Math.max(need, 1 + below);
    }
    this.needs.set(type, need);
    return need;
  }
}
