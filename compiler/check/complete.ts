// Puts on each type what was worked out lazily after it, or a type derived from it, was made.
import type { Rule } from '../../runtime/core/rules.js';
import type { ContainingType, SequenceType } from '../../runtime/schema/types.js';
import type { Checker } from './checker.js';
import type { Facts } from './model.js';
import { reduce, type Reduction } from './reduce.js';

/** X.690 12, X.691 33, X.693 40, X.696 32 and X.697 42. */
const RULES_BY_OID = new Map<string, Rule>([
  ['2.1.1', 'ber'],
  ['2.1.2.0', 'cer'],
  ['2.1.2.1', 'der'],
  ['2.1.3.0.0', 'per'],
  ['2.1.3.0.1', 'uper'],
  ['2.1.3.1.0', 'cper'],
  ['2.1.3.1.1', 'cuper'],
  ['2.1.5.0', 'xer'],
  ['2.1.5.1', 'cxer'],
  ['2.1.5.2', 'exer'],
  ['2.1.6.0', 'oer'],
  ['2.1.6.1', 'coer'],
  ['2.1.7', 'json'],
  ['2.1.7.0', 'json'],
  ['2.1.8', 'json'],
]);

export function completeTypes(checker: Checker): void {
  // Made before any type has what its constraint comes to, since a carrier's constraint is not that of its base.
  for (const type of [...checker.types.keys()])
    if (type.kind === 'containing') completeContaining(checker, type, checker.factsOf(type));
  const reductions = new Map<Facts['constraint'], Reduction>();
  checker.types.forEach((facts, type) => {
    const constraint = type.kind === 'containing' ? undefined : facts.constraint?.tryGet();
    if (constraint !== undefined) {
      const reduction = reductions.get(facts.constraint) ?? reduce(type, constraint);
      reductions.set(facts.constraint, reduction);
      Object.assign(type, reduction);
    }
    const members = facts.members?.tryGet();
    if (members === undefined) return;
    const { extensionAt, userFields } = members;
    if (userFields.length > 0 && type.kind === 'sequence')
      type.userFields =
        (type.base as SequenceType | undefined)?.userFields ?? userFields.map(({ component }) => component);
    if (extensionAt !== undefined && type.kind === 'sequence') type.extensionAt = extensionAt;
    if (extensionAt !== undefined && type.kind === 'choice') type.extensible = true;
  });
}

/** The carrier is a string of its own, with the tags and all the subtype constraints of the whole. */
function completeContaining(
  checker: Checker,
  type: ContainingType,
  { contents, constraint, node, scope }: Facts,
): void {
  const { base } = type;
  if (base?.kind === 'containing' && base.tags === type.tags && checker.factsOf(base).constraint === constraint) {
    type.carrier = base.carrier;
  } else {
    type.carrier = checker.derive(type.carrier, node, scope);
    type.carrier.tags = type.tags;
    checker.factsOf(type.carrier).constraint = constraint;
  }
  type.contents = contents?.open.tryGet() ?? checker.faulty;
  const oid = contents?.encodedBy?.tryGet();
  if (oid === undefined) return;
  const rule = RULES_BY_OID.get(oid);
  if (rule !== undefined) {
    type.encodedBy = rule;
    return;
  }
  checker.report('A2311W', contents?.encodedBy?.span, { oid });
  type.contents = checker.create({ kind: 'open', tags: [], alternatives: [] }, node, scope);
}
