import JSZip from 'jszip';
import type { OutputFile } from './output-file.js';

/** A zip must date its entries. JSZip reads the date in UTC, so this one gives the same bytes in every time zone. */
const FIXED_DATE = new Date(Date.UTC(2000, 0, 1));

export function zip(files: readonly OutputFile[]): Promise<Uint8Array> {
  const archive = new JSZip();
  for (const { path, bytes } of files) archive.file(path, bytes, { date: FIXED_DATE, createFolders: false });
  return archive.generateAsync({ type: 'uint8array', compression: 'DEFLATE', platform: 'DOS' });
}
