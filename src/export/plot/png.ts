import { deflateSync } from 'node:zlib';

export type Colour = readonly [red: number, green: number, blue: number];

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** zlib's own crc32 came only with Node 20.15. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  let crc = -1;
  for (let at = 0; at < body.length; at++) crc = CRC_TABLE[(crc ^ body[at]) & 0xff] ^ (crc >>> 8);
  return Buffer.concat([Uint8Array.from(word(data.length)), body, Uint8Array.from(word(~crc))]);
}

/** A PNG as a data URL. `pixels` are places in `palette`, row by row from the top. */
export function pngUrl(pixels: Uint8Array, columns: number, palette: readonly Colour[]): string {
  const rows = pixels.length / columns;
  // Each row starts with its filter, and 0 is none.
  const lines = new Uint8Array(rows * (columns + 1));
  for (let row = 0; row < rows; row++) {
    lines.set(pixels.subarray(row * columns, (row + 1) * columns), row * (columns + 1) + 1);
  }
  const png = Buffer.concat([
    Uint8Array.from(SIGNATURE),
    chunk('IHDR', Uint8Array.from([...word(columns), ...word(rows), 8, 3, 0, 0, 0])),
    chunk('PLTE', Uint8Array.from(palette.flat())),
    chunk('IDAT', deflateSync(lines, { level: 3 })),
    chunk('IEND', new Uint8Array()),
  ]);
  return `data:image/png;base64,${png.toString('base64')}`;
}
