// Gathers the schema from what the passes have made.
import { relationsOf as selectorsOf } from '../../runtime/relations/select.js';
import { childrenOf } from '../../runtime/schema/children.js';
import type { Constraint } from '../../runtime/schema/constraints.js';
import type { NamedType, Relation, Schema, Type, ValueAssignment } from '../../runtime/schema/types.js';
import { definitionOf } from './assignments.js';
import type { Checker } from './checker.js';
import { partsOf } from './constraint-algebra.js';
import { settled } from './settle.js';

/** The named types and the values. It has no `types` or `pdus` yet. */
export function gatherAssignments(checker: Checker): Schema {
  const schema: Schema = { types: [], named: [], values: [], pdus: [] };
  for (const module of checker.modules) {
    for (const [name, { assignment, meaning: lazy }] of module.declared) {
      const isPassedOver = assignment.kind === 'macro' && assignment.type === undefined;
      const meaning = assignment.parameters === undefined && !isPassedOver ? lazy.tryGet() : undefined;
      if (meaning?.kind === 'type') schema.named.push(meaning.type as NamedType);
      if (meaning?.kind !== 'value' && meaning?.kind !== 'xmlValue') continue;
      const { type } = meaning;
      const entry: ValueAssignment = { definition: definitionOf(assignment, module.name), type, value: undefined };
      schema.values.push(entry);
      if (meaning.kind === 'xmlValue') checker.xmlValues.push({ entry, assignment: meaning.assignment });
      else
        entry.value = settled(checker, {
          type,
          value: meaning.value,
          span: ('value' in assignment && assignment.value?.span) || lazy.span,
          name,
        });
    }
  }
  return schema;
}

function relationsOf(type: Type): Relation[] {
  if (type.kind === 'open') return selectorsOf(type);
  return (type.kind === 'sequence' && type.relations) || [];
}

function typesIn(constraint: Constraint): Type[] {
  if (constraint.kind === 'recurs') return [constraint.type];
  return constraint.kind === 'holds' ? constraint.types : partsOf(constraint).flatMap(typesIn);
}

function forEachLink(type: Type, visit: (link: Type) => void): void {
  if (type.base !== undefined) visit(type.base);
  const children = childrenOf(type);
  children.forEach(visit);
  if (type.constraint !== undefined && type.constraint !== type.base?.constraint && children.length > 0)
    typesIn(type.constraint).forEach(visit);
  if (type.kind === 'containing') visit(type.carrier);
  relationsOf(type).forEach(({ keys, fields = [] }) => [...keys, ...fields].forEach((part) => visit(part.type)));
}

/** Numbers the types that the schema reaches, each after its base, and their relations. */
export function numberTypes(checker: Checker, schema: Schema): void {
  const reached = new Set<Type>([
    ...schema.named,
    ...[...schema.values, ...checker.unlistedValues].map(({ type }) => type),
  ]);
  const reach = (type: Type): void => void reached.add(type);
  reached.forEach((type) => forEachLink(type, reach));
  const numbered = new Set<Type>();
  const relations = new Set<Relation>();
  const chain: Type[] = [];
  reached.forEach((type) => {
    for (let step: Type | undefined = type; step !== undefined && !numbered.has(step); step = step.base)
      chain.push(step);
    for (let step; (step = chain.pop());) step.id = numbered.add(step).size - 1;
    relationsOf(type).forEach((relation) => {
      if (!relations.has(relation)) relation.id = relations.add(relation).size - 1;
    });
  });
  schema.types = [...numbered];
}
