import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/design/text.js';

const TEXT = 'name: Café – 1\nm2: 35 µm\n';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT), 'utf-8'],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`), 'utf-8'],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n')), 'utf-8'],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r')), 'utf-8'],
    ['the end mark of DOS', Buffer.from(`${TEXT}\x1a`), 'utf-8'],
    ['UTF-16 LE', utf16(`\uFEFF${TEXT}`), 'utf-16le'],
    ['UTF-16 BE', utf16(`\uFEFF${TEXT}`).swap16(), 'utf-16be'],
    ['unmarked UTF-16 LE', utf16(TEXT), 'utf-16le'],
    ['unmarked UTF-16 BE', utf16(TEXT).swap16(), 'utf-16be'],
    [
      'UTF-8 with one pasted byte',
      Buffer.from('name: Caf\xe9 \xe2\x80\x93 1\nm2: 35 \xc2\xb5m\n', 'latin1'),
      'windows-1252',
    ],
    ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96'), 'latin1'), 'windows-1252'],
  ])('reads %s', (_, bytes, encoding) => {
    expect(decodeText(bytes)).toEqual({ text: TEXT, encoding });
  });

  it.each([
    ['a zip', Buffer.from('PK\x03\x04\x14\0\0\0', 'latin1')],
    ['UTF-16 cut in mid character', utf16(`\uFEFF${TEXT}`).subarray(0, 7)],
  ])('refuses %s', (_, bytes) => {
    expect(() => decodeText(bytes, 'board.yaml')).toThrow(/^board\.yaml: This is not a text file/);
  });
});
