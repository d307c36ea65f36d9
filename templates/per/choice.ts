// X.691 23.
import { alternativesOf } from '../../runtime/per/interpreter/choice.js';
import { widthOfOffset } from '../../runtime/per/widths.js';
import { kindsOf } from '../../runtime/schema/layout.js';
import type { ChoiceType } from '../../runtime/schema/types.js';
import { checkValue, tableOf } from '../common/checks.js';
import { code, join, type Code } from '../common/code.js';
import type { Writer } from '../common/writer.js';
import { readIndexBelow, readNumber } from './numbers.js';
import { oneDown, READER, VALUE, WRITER, type Scope } from './scope.js';

/** The alternative's place among the root and then the additions. */
export function readIndex(scope: Scope, type: ChoiceType, root: number): Code {
  if (!type.extensible) return readIndexBelow(scope, root);
  const general = (): Code => code`$.perReadAlternative(reader, ${root})`;
  return root === 0 ? general() : readNumber(scope, { min: 0, max: root - 1, extensible: true }, general);
}

export function decodeChoice(out: Writer, scope: Scope, type: ChoiceType): void {
  const { alternatives, root } = alternativesOf(type);
  const inner = code`inner`;
  out.line`let inner«: $.Loose»;`;
  oneDown(out, scope, READER, type, () => {
    out.line`const index«: number» = ${readIndex(scope, type, root)};`;
    out.line`switch (index) {`;
    alternatives.forEach((alternative, index) => {
      out.line`case ${index}: {`;
      out.line`at = ${alternative.key};`;
      if (alternative.noDecode) out.line`$.perRefuse('decoded');`;
      else {
        if (index >= root) out.line`const outer = reader.enter();`;
        scope.decode(out, alternative.type, inner);
        if (index >= root) out.line`reader.leave(outer);`;
      }
      out.line`break;`;
      out.line`}`;
    });
    if (type.extensible) {
      out.line`default: {`;
      out.line`inner = $.perReadUnknownAlternative(reader, index - ${root});`;
      out.line`at = '$unknown';`;
      out.line`}`;
    }
    out.line`}`;
  });
  out.line`const value = { kind: at, value: inner };`;
  checkValue(out, READER, type, VALUE);
  out.line`return value;`;
}

function encodeRootIndex(out: Writer, scope: Scope, type: ChoiceType, index: number, root: number): void {
  const lead = type.extensible ? 1 : 0;
  const width = widthOfOffset(root - 1, scope.aligned);
  if (width === undefined) {
    if (type.extensible) out.line`writer.bits(0, 1);`;
    out.line`writer.offset(${index}, ${root - 1});`;
  } else if (lead + width > 0) out.line`writer.bits(${index}, ${lead + width});`;
}

export function encodeChoice(out: Writer, scope: Scope, type: ChoiceType): void {
  const { alternatives, root } = alternativesOf(type);
  const inner = code`inner`;
  if (type.extensible || alternatives.some(({ noEncode }) => !noEncode)) out.line`const inner = value?.value;`;
  oneDown(out, scope, WRITER, type, () => {
    out.line`switch ((at = value?.kind)) {`;
    alternatives.forEach((alternative, index) => {
      out.line`case ${alternative.key}: {`;
      if (alternative.noEncode) out.line`$.perRefuse('encoded');`;
      else if (index < root) {
        encodeRootIndex(out, scope, type, index, root);
        scope.encode(out, alternative.type, inner);
      } else {
        out.line`$.perWriteAdditionIndex(writer, ${index - root});`;
        out.line`const start = writer.enter();`;
        scope.encode(out, alternative.type, inner);
        out.line`writer.leave(start);`;
      }
      out.line`break;`;
      out.line`}`;
    });
    if (type.extensible) {
      out.line`case '$unknown': {`;
      out.line`$.perWriteUnknownAlternative(writer, ${alternatives.length - root}, inner);`;
      out.line`break;`;
      out.line`}`;
    }
    out.line`default: {`;
    out.line`at = '';`;
    out.line`${scope.alike(join(kindsOf(type), ' | '), code`throw $.perUnknownKind(${tableOf(WRITER, type)}, value);`)}`;
    out.line`}`;
    out.line`}`;
  });
  checkValue(out, WRITER, type, VALUE);
}
