// What generated PER code calls, by the names that it has in `asn1ts/codegen/v1`.
export { Alphabet as PerAlphabet, readCharacters as perReadCharacters } from './characters.js';
export { skipCharacters as perSkipCharacters, writeCharacters as perWriteCharacters } from './characters.js';
export { perCodec } from './codec.js';
export {
  carrier as perCarrier,
  readContents as perReadContents,
  readEncodedContents as perReadEncodedContents,
  readForeign as perReadForeign,
  visitContents as perVisitContents,
  writeContents as perWriteContents,
  writeEncodedContents as perWriteEncodedContents,
  writeForeign as perWriteForeign,
} from './containing.js';
export {
  readOid as perReadOid,
  readReal as perReadReal,
  readText as perReadText,
  writeOid as perWriteOid,
  writeReal as perWriteReal,
  writeText as perWriteText,
} from './contents.js';
export {
  itemIndex as perItem,
  notSole as perNotSole,
  readExtensibleItem as perReadItem,
  writeExtensibleItem as perWriteItem,
} from './enumerated.js';
export {
  bitmapWord as perBitmapWord,
  endBitmap as perEndBitmap,
  readAlternative as perReadAlternative,
  readBitmap as perReadBitmap,
  readOnlyUnknown as perReadOnlyUnknown,
  readSmallNumber as perReadAdditionIndex,
  readUnknownAdditions as perReadUnknownAdditions,
  readUnknownAlternative as perReadUnknownAlternative,
  skipAdditions as perSkipAdditions,
  startBitmap as perStartBitmap,
  unknownAdditions as perUnknownAdditions,
  writeAdditionIndex as perWriteAdditionIndex,
  writeOnlyUnknown as perWriteOnlyUnknown,
  writeUnknownAdditions as perWriteUnknownAdditions,
  writeUnknownAlternative as perWriteUnknownAlternative,
} from './extensions.js';
export {
  bounds as perBounds,
  readInteger as perReadInteger,
  skipInteger as perSkipInteger,
  writeIntegerIn as perWriteInteger,
} from './integers.js';
export {
  perConstraints,
  perContaining,
  perDefaults,
  perDeferred,
  perObjectSets,
  perOids,
  perOpenTypes,
  perPredefined,
  perReals,
  perSetOf,
  perStrings,
  perTimes,
} from './interpreter/features.js';
export {
  readByTables as perReadByTables,
  replay as perReplay,
  scoutType as perScout,
  writeByTables as perWriteByTables,
} from './interpreter/rare-paths.js';
export { readEncoded as perReadEncoded, undefer as perUndefer, writeEncoded as perWriteEncoded } from './open.js';
export { report as perReport, watch as perWatch } from './partial.js';
export {
  readCounted as perReadCounted,
  readLong as perReadLong,
  writeCounted as perWriteCounted,
  writeFixedBits as perWriteFixedBits,
  writeFixedOctets as perWriteFixedOctets,
  writeLong as perWriteLong,
} from './quick.js';
export type { PerReader } from './reader.js';
export {
  emptyGroup as perEmptyGroup,
  presentDefault as perPresentDefault,
  refuse as perRefuse,
  unknownAlternative as perUnknownKind,
} from './refusals.js';
export { OrderCheck as PerOrderCheck, sortedOrder as perSortedOrder } from './set-of.js';
export { size as perSize } from './sizes.js';
export {
  readBits as perReadBits,
  readNamedBits as perReadNamedBits,
  readOctets as perReadOctets,
  skipString as perSkipString,
  writeBits as perWriteBits,
  writeNamedBits as perWriteNamedBits,
  writeOctets as perWriteOctets,
} from './strings.js';
export {
  readTimeForm as perReadTimeForm,
  readTimeText as perReadTimeText,
  writeTimeForm as perWriteTimeForm,
  writeTimeText as perWriteTimeText,
} from './times.js';
export { bitOf as perBit, offsetIn as perOffset, type PerWriter } from './writer.js';
