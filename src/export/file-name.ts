/** Most file systems allow 255 bytes a name; this leaves room for suffixes, and for Windows' limit on a whole path. */
const LONGEST_STEM_BYTES = 100;

/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(?=\.|$)/i;

/** A design's name as one file name that every file system and shell accepts. Letters of any script are kept. */
export function fileStem(name: string): string {
  const words = name
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-')
    .replace(/\.{2,}/g, '.')
    .replace(/^[-.]+/, '');
  const { read } = new TextEncoder().encodeInto(words, new Uint8Array(LONGEST_STEM_BYTES));
  const stem = words.slice(0, read).replace(/[-.]+$/, '');
  return stem === '' ? 'design' : stem.replace(DEVICE, '$1_');
}
