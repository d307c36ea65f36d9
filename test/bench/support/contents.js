// The native peers leave the contents of a CONTAINING as octets, for their user to decode with another call. asn1ts
// decodes them. So that all do the same work, the peers are given those contents as further messages.
import { bytesFromHex } from 'asn1ts/runtime';
import { load, moduleOf } from './project.js';
import { toHex } from './workloads.js';

/** The tables' entry for a PDU class, which is no public name. */
const typeOf = (pdu) => pdu[Object.getOwnPropertySymbols(pdu)[0]].type;

/** The decoded contents, as `{ kind, value }`, at any depth of a value. */
function contentsIn(type, value) {
  if (value === undefined) return [];
  switch (type.kind) {
    case 'sequence':
      return type.components.flatMap((component) => contentsIn(component.type, value[component.key]));
    case 'list':
      return value.flatMap((element) => contentsIn(type.element.type, element));
    case 'choice':
    case 'open': {
      const chosen =
        type.components?.find(({ key }) => key === value.kind) ??
        type.alternatives?.find(({ kind }) => kind === value.kind);
      return chosen === undefined ? [] : contentsIn(chosen.type, value.value);
    }
    case 'containing':
      return value.kind === '$encoded' ? [] : [value, ...contentsIn(type.contents, value)];
    default:
      return [];
  }
}

/** The messages, each with its `contents`: a list of messages too. */
export async function withContents(workload, messages) {
  const { rule } = workload;
  const { pdus } = await load(moduleOf(workload, '-soed', '-allPdus'));
  return messages.map(({ type, hex }) => {
    const found = contentsIn(typeOf(pdus[type]), pdus[type].decode(bytesFromHex(hex), rule));
    const contents = found.map(({ kind, value }) => ({
      type: kind,
      hex: toHex(pdus[kind].encode(value, rule)),
    }));
    return { type, hex, contents };
  });
}
