import { DocumentError } from './errors.js';

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` at the ends of lines. */
  readonly text: string;
  /** `windows-1252` is a guess, made for bytes that are not Unicode: no file names its code page. */
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
}

function markedEncoding([first, second, third]: Uint8Array): DecodedText['encoding'] | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Every format read here starts with an ASCII character, whose zero half gives away unmarked UTF-16.
  if (first > 0 && second === 0) return 'utf-16le';
  if (first === 0 && second > 0) return 'utf-16be';
  return undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: DecodedText['encoding']): DecodedText | undefined {
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding };
  } catch {
    return undefined;
  }
}

function decodeCodePage(bytes: Uint8Array): DecodedText {
  // Without `stream`, some Node releases take a short cut through Latin-1, which has no dashes or curly quotes.
  const western = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  // One byte pasted into a UTF-8 file must not garble the rest of it. Each byte above became one character.
  const utf8 = new TextDecoder();
  const text = western.replace(/\P{ASCII}{2,}/gu, (run, start: number) => {
    const unicode = utf8.decode(bytes.subarray(start, start + run.length));
    return unicode.includes('\uFFFD') ? run : unicode;
  });
  return { text, encoding: 'windows-1252' };
}

/** Drops a byte-order mark, and the end-of-file mark of DOS, and makes every line end in `\n`. */
export function plainLines(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/, '').replace(/\r{1,2}\n/g, '\n');
  return (unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked).replaceAll('\r', '\n');
}

/** Reads the bytes of any text file as people save it: UTF-8, UTF-16 or the Western Windows code page. */
export function decodeText(bytes: Uint8Array, file?: string): DecodedText {
  const marked = markedEncoding(bytes);
  const decoded = marked ? decodeStrictly(bytes, marked) : (decodeStrictly(bytes, 'utf-8') ?? decodeCodePage(bytes));
  if (decoded === undefined || decoded.text.includes('\0')) {
    const reason = 'This is not a text file, or its encoding is damaged.';
    throw new DocumentError([{ file, key: [], reason, fix: 'Save it as plain text in UTF-8.' }]);
  }
  return { ...decoded, text: plainLines(decoded.text) };
}
