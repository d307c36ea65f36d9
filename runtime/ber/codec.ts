import type { BinaryCodec, Call, Decoder, Encoder } from '../core/codec.js';
import { located } from '../core/error.js';
import { overLimit } from '../core/limits.js';
import { Spare } from '../core/spare.js';
import type { Value } from '../core/values.js';
import { berFraming } from '../stream/ber-framing.js';
import { copyOf } from '../wire/octets.js';
import { NO_BYTES } from './frame-reader.js';
import { decoderOf } from './interpreter/decode.js';
import { encoderOf } from './interpreter/encode.js';
import { BerReader } from './reader.js';
import { BerWriter } from './writer.js';

function readMessage(reader: BerReader, decoder: Decoder<BerReader>, input: Uint8Array, call: Call): Value {
  const { settings, extent } = call;
  reader.begin(call).load(input);
  if (extent === undefined && !settings.allowTrailing) reader.messageEnd = input.length;
  if (input.length > settings.limits.messageBytes) reader.end = Math.floor(settings.limits.messageBytes);
  try {
    const value = decoder(reader);
    if (extent !== undefined) {
      extent.length = reader.pos * 8;
      extent.unknownFound = reader.unknownFound;
    } else if (reader.pos < input.length && !settings.allowTrailing && !call.partial?.stopped) {
      const reason = `expected the end of the input, found ${input.length - reader.pos} more bytes`;
      throw reader.fault('TRAILING_DATA', `${reason}; allowTrailing ignores them`, reader.pos);
    }
    return value;
  } catch (error) {
    // An error that has no position yet is about the contents of the value that was last looked at.
    throw located(error, { offset: reader.bitAt(reader.tagAt) });
  }
}

function writeMessage(writer: BerWriter, encoder: Encoder<BerWriter>, value: Value, call: Call): Uint8Array {
  const { limits } = call.settings;
  writer.begin(call).rewind();
  encoder(writer, value);
  if (writer.pos > limits.messageBytes) throw overLimit('messageBytes', limits);
  if (call.extent !== undefined) call.extent.length = writer.pos * 8;
  return copyOf(writer.bytes, 0, writer.pos);
}

function codecOf(rule: 'ber' | 'der' | 'cer'): BinaryCodec<BerReader, BerWriter> {
  const spareReader = new Spare(() => new BerReader(rule));
  const spareWriter = new Spare(() => new BerWriter(rule));
  return {
    rule,
    framing: berFraming,
    read(decoder, input, call) {
      const reader = spareReader.take();
      try {
        return readMessage(reader, decoder, input, call);
      } finally {
        reader.load(NO_BYTES);
        spareReader.giveBack(reader);
      }
    },
    write(encoder, value, call) {
      const writer = spareWriter.take();
      try {
        return writeMessage(writer, encoder, value, call);
      } finally {
        writer.release();
        spareWriter.giveBack(writer);
      }
    },
    decoder: decoderOf,
    encoder: encoderOf,
  };
}

export const ber = /* @__PURE__ */ codecOf('ber');
export const der = /* @__PURE__ */ codecOf('der');
export const cer = /* @__PURE__ */ codecOf('cer');
