// The part of a generated module that joins its tables and codecs into PDU classes.
import { isBinaryRule, type Rule } from '../runtime/core/rules.js';
import { typeNameOf } from '../runtime/schema/pdu-names.js';
import type { PduEntry, Schema } from '../runtime/schema/types.js';
import { code, identifier, join, type Code } from './common/code.js';
import type { Places } from './common/labels.js';
import { Program, type Section } from './common/program.js';
import { FAMILIES } from './families.js';
import { perFeaturesOf } from './per/features.js';

export interface CodecChoices {
  rules: readonly Rule[];
  js: boolean;
  soed: boolean;
  partial: 'none' | 'also' | 'only';
}

const isPer = (rule: Rule | undefined): boolean => rule?.endsWith('per') === true;

export function classNameOf({ type }: PduEntry): string {
  return `${type.definition.identifier}_PDU`;
}

/** The generated functions of a module, and for each PDU the expression that makes its class. */
export function codecsOf(
  schema: Schema,
  places: Places,
  choices: CodecChoices,
): { functions: Section[]; classes: Map<PduEntry, Code> } {
  const program = new Program(places, choices.js ? 'js' : 'ts');
  const families = choices.rules.filter(isBinaryRule).map((rule) => ({ rule, templates: FAMILIES[rule](program) }));
  const usesPer =
    choices.rules.some(isPer) || schema.types.some((type) => type.kind === 'containing' && isPer(type.encodedBy));
  const features = perFeaturesOf(usesPer ? schema.pdus.map(({ type }) => type) : []);
  const classes = new Map<PduEntry, Code>();
  for (const pdu of schema.pdus) {
    const { type } = pdu;
    const noDecode = pdu.noDecode ? 'NODECODE' : choices.partial === 'only' ? '-partialDecodeOnly' : undefined;
    const parts: Code[] = [];
    for (const { rule, templates } of families) {
      const functions: Code[] = [];
      if (!choices.soed && !pdu.noEncode) functions.push(code`encode: ${templates.encoder(type)}`);
      if (!choices.soed && noDecode === undefined) functions.push(code`decode: ${templates.decoder(type)}`);
      if (choices.partial !== 'none' && !pdu.noDecode) functions.push(code`partial: ${templates.partialDecoder(type)}`);
      if (functions.length > 0) parts.push(code`${identifier(rule)}: { ${join(functions, ', ')} }`);
    }
    const needed = features.get(type) ?? [];
    if (needed.length > 0) {
      parts.push(code`features: ${program.constant('features', program.labelOf(type), code`[${join(needed, ', ')}]`)}`);
    }
    if (pdu.noEncode) parts.push(code`noEncode: 'NOENCODE'`);
    if (noDecode !== undefined) parts.push(code`noDecode: ${noDecode}`);
    const rest =
      parts.length === 0
        ? code``
        : code`, {\n${join(
            parts.map((part) => code`  ${part},\n`),
            '',
          )}}`;
    classes.set(pdu, code`/* @__PURE__ */ $.pdu(library$, ${type.id}, ${typeNameOf(pdu)}${rest})`);
  }
  return { functions: program.finish(), classes };
}

export function libraryDeclaration(rules: readonly Rule[], forContents: readonly Rule[]): Code {
  const codecOf = (rule: Rule): Code =>
    isPer(rule) ? code`/* @__PURE__ */ $.perCodec(${rule})` : code`$.${identifier(rule)}`;
  const list = (names: readonly Rule[]): Code => join(names.map(codecOf), ', ');
  const extra = forContents.length === 0 ? code`` : code`, [${list(forContents)}]`;
  return code`const library$ = /* @__PURE__ */ $.library(tables$, [${list(rules)}]${extra});\n`;
}
