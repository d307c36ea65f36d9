import { copyOf, SHORT_OCTETS } from '../wire/octets.js';
import { FrameReader } from './frame-reader.js';
import { INDEFINITE, readHeader } from './tlv.js';

/** DER of this length nearly always ends in a signature, whose buffer may as well serve the strings before it. */
const SIGNED_LENGTH = 512;
/** The most that a shared copy holds, and so that one short string can keep alive. */
const WINDOW = 8192;

/**
 * Hands out octets that do not change with the input. Short ones are copied. A long one needs a buffer outside V8's heap,
 * which costs the same however long it is, so that buffer also takes what follows, and later octets are views of it.
 */
export class KeepingReader extends FrameReader {
  /** Where the message is known to end, or -1 before anybody has asked. No copy holds what follows it. */
  messageEnd = -1;
  private window: ArrayBuffer | undefined = undefined;
  private windowStart = 0;
  private windowEnd = -1;
  private longestCopied = -1;

  override load(bytes: Uint8Array): void {
    super.load(bytes);
    this.window = undefined;
    this.windowEnd = this.messageEnd = -1;
    const signed = this.distinguished && bytes.length >= SIGNED_LENGTH;
    this.longestCopied = this.settings.zeroCopy || signed ? -1 : SHORT_OCTETS;
  }

  /** Octets of the input as a value may hold them. */
  keep(start: number, end: number): Uint8Array {
    if (end <= this.windowEnd && start >= this.windowStart && this.joined === undefined) {
      return new Uint8Array(this.window!, start - this.windowStart, end - start);
    }
    const length = end - start;
    return length <= this.longestCopied ? copyOf(this.bytes, start, length) : this.keepAfresh(start, end);
  }

  private keepAfresh(start: number, end: number): Uint8Array {
    const { bytes } = this;
    const length = end - start;
    // Joined segments are a copy already.
    if (this.settings.zeroCopy || this.joined !== undefined) {
      return new Uint8Array(bytes.buffer, bytes.byteOffset + start, length);
    }
    if (this.messageEnd < 0) {
      const header = readHeader(bytes, 0)!;
      this.messageEnd = header.length === INDEFINITE ? 0 : Math.min(header.contents + header.length, bytes.length);
    }
    // A step back, to a component that has waited for its key, must not cost a window each time.
    const ahead = start < this.windowStart && this.window !== undefined ? 0 : this.messageEnd - start;
    if (length <= SHORT_OCTETS && ahead < SIGNED_LENGTH) return copyOf(bytes, start, length);
    const copy = new Uint8Array(Math.max(length, Math.min(ahead, WINDOW)));
    copy.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, copy.length));
    if (copy.length === length) return copy;
    this.window = copy.buffer;
    this.windowStart = start;
    this.windowEnd = start + copy.length;
    return new Uint8Array(this.window, 0, length);
  }
}
