import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DesignError } from '../../src/design/errors.js';
import { parseDesign, readDesign } from '../../src/design/read.js';
import type { Dimensions } from '../../src/design/schema.js';
import { decodeText } from '../../src/design/text.js';
import { writeDesign } from '../../src/design/write.js';
import { synthesise } from '../../src/synthesis/synthesise.js';

const pinned = synthesise(parseDesign({ name: 'demo', frequency: 60 }));

function throughFile(dimensions: Dimensions): unknown {
  return readDesign(decodeText(Buffer.from(writeDesign(dimensions))).text).design;
}

describe('writeDesign', () => {
  it.each([
    { frequency: 60 },
    { frequency: 39, technology: 'afsiw-via', matrix: { order: 8 } },
    { frequency: 60, part: 'coupler', launch: { kind: 'probe' } },
  ])('pins %j so that synthesis changes nothing', (data) => {
    const dimensions = synthesise(parseDesign(data));
    const text = writeDesign(dimensions);
    const again = synthesise(readDesign(text, 'design.yaml').design);
    expect(again).toEqual(dimensions);
    expect(writeDesign(again)).toBe(text);
  });

  it('says what each key means, and writes shared values out', () => {
    const text = writeDesign({ ...pinned, stackup: { ...pinned.stackup, pp2: pinned.stackup.pp1 } });
    expect(text).toContain('\nfrequency: 60 # Centre frequency\n');
    expect(text).not.toMatch(/: [&*]/);
  });

  it('does not depend on the order in which keys were set', () => {
    expect(writeDesign(Object.fromEntries(Object.entries(pinned).reverse()) as Dimensions)).toBe(writeDesign(pinned));
  });

  it('keeps every digit', () => {
    const property = fc.property(fc.double({ min: 0, max: 1000, noNaN: true }), (offset) => {
      const dimensions = { ...pinned, array: { ...pinned.array, offset: [offset, 2, 8] } };
      expect(throughFile(dimensions)).toEqual(dimensions);
    });
    fc.assert(property, { seed: 60, numRuns: 50 });
  });

  it('keeps any name as text', () => {
    const odd = [
      '2024',
      'null',
      'no',
      'a: b',
      '# c',
      'x\nfrequency: 1',
      '*a',
      ' pad ',
      'end ',
      '\r\0\x1a',
      '\uFEFF\u2028',
    ];
    const property = fc.property(fc.string({ unit: 'binary', minLength: 1, maxLength: 60 }), (name) => {
      expect(throughFile({ ...pinned, name })).toEqual({ ...pinned, name });
    });
    fc.assert(property, { seed: 60, numRuns: 100, examples: odd.map((name) => [name]) });
  });

  it('refuses to write what could not be read back', () => {
    expect(() => writeDesign({ ...pinned, guide: { ...pinned.guide, width: Number.NaN } })).toThrow(DesignError);
  });
});
