import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fileStem } from '../../src/export/file-name.js';

describe('fileStem', () => {
  it.each([
    ['reference-60ghz', 'reference-60ghz'],
    ['Array v1.2 (rev B)', 'Array-v1.2-rev-B'],
    ['天线 阵列', '天线-阵列'],
    ['re\u0301seau', 'réseau'],
    ['../../up', 'up'],
    ['C:\\boards\\a', 'C-boards-a'],
    ['--out', 'out'],
    ['NUL', 'NUL_'],
    ['com1.old', 'com1_.old'],
    ['console', 'console'],
    ['..', 'design'],
    ['*?\n', 'design'],
  ])('turns %j into %j', (name, stem) => {
    expect(fileStem(name)).toBe(stem);
  });

  it('cuts a long name between characters', () => {
    expect(fileStem('𠀀'.repeat(200))).toBe('𠀀'.repeat(25));
  });

  it('gives one short, portable name for any text', () => {
    const names = fc.string({
      unit: fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('.', '/', ' ', 'aux')),
      size: 'medium',
    });
    const portable = (name: string): void => {
      const stem = fileStem(name);
      expect(stem).toMatch(/^[^-.]/);
      expect(stem).not.toMatch(/[\p{C}\s<>:"/\\|?*]|\.$|^aux(\.|$)/u);
      expect(Buffer.byteLength(stem)).toBeLessThanOrEqual(101);
    };
    fc.assert(fc.property(names, portable), { seed: 1, numRuns: 500 });
  });
});
