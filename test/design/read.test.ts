import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DesignError, DocumentError, formatKey, InputError, type Problem } from '../../src/design/errors.js';
import { parseDesign, readDesign, traceError } from '../../src/design/read.js';
import { DOCUMENT_LIMITS } from '../../src/design/syntax.js';

function problemsOf(text: string, settings: string[] = []): readonly Problem[] {
  try {
    readDesign(text, 'board.yaml', settings);
    return [];
  } catch (error) {
    if (error instanceof DocumentError) return error.problems;
    throw error;
  }
}

const at60 = (rest: string): string => `frequency: 60\n${rest}\n`;
const designAt60 = (rest: string) => readDesign(at60(rest)).design;

describe('a good design', () => {
  it('needs only the frequency, and leaves sizes open', () => {
    const design = designAt60('');
    expect(design).toMatchObject({ frequency: 60, matrix: { order: 4 }, process: { routerDiameter: 0.8 } });
    expect(design.guide).toEqual({});
  });

  it('is the same from YAML, JSON and a plain object', () => {
    const data = { frequency: '60 GHz', band: [58, 62], array: { slots: 2, slotLength: [2, 3] } };
    const yaml = designAt60('band: [58, 62]\narray:\n  slots: 2\n  slotLength: [2, 3]');
    expect(parseDesign(data)).toEqual(yaml);
    expect(readDesign(JSON.stringify(data)).design).toEqual(yaml);
    expect(readDesign(JSON.stringify(data, null, '\t')).design).toEqual(yaml);
  });

  it.each([
    ['35um', 0.035],
    ['35µm', 0.035],
    ['35 μm', 0.035],
    ['5mil', 0.127],
    ['0.01 IN', 0.254],
  ])('reads the length %s', (written, value) => {
    expect(designAt60(`stackup: { m2: ${written} }`).stackup.m2).toBe(value);
  });

  it.each(['60GHz', '60 ghz', '60000 MHz', '"60"', '6e10 Hz'])('reads the frequency %s', (written) => {
    expect(readDesign(`frequency: ${written}`).design.frequency).toBe(60);
  });

  it.each(['2024', '1.10', '007', 'true', '1e3'])('keeps the name %s as it was typed', (name) => {
    expect(designAt60(`name: ${name}`).name).toBe(name);
  });

  it.each([
    ['my boards/天线 v1.2.yaml', '天线 v1.2'],
    ['C:\\work\\demo.JSON', 'demo'],
    ['rev1.2', 'rev1.2'],
  ])('takes its name from the file %s', (file, name) => {
    expect(readDesign(at60(''), file).design.name).toBe(name);
  });

  it('forgives an emptied section, a quoted count and the case of a word', () => {
    const design = designAt60(
      'guide:\n  # width: 3\nmatrix: { order: "8" }\narray: { slots: "2" }\ntechnology: AFSIW-via',
    );
    expect(design).toMatchObject({ guide: {}, matrix: { order: 8 }, array: { slots: 2 }, technology: 'afsiw-via' });
  });

  it('takes no-break spaces from a web page for spaces', () => {
    expect(designAt60('guide:\n  width: 3 mm'.replaceAll(' ', '\u00A0')).guide.width).toBe(3);
  });

  it('follows aliases and merges', () => {
    const { stackup } = designAt60('stackup:\n  pp1: &bond { thickness: 0.1 }\n  pp2: { <<: *bond, material: 1080 }');
    expect(stackup.pp2).toMatchObject({ thickness: 0.1, material: '1080' });
  });

  it('takes commas without a space where they cannot be decimal marks', () => {
    const design = designAt60('band: [58,62]\narray: { slotLength: [2.1,2.2], offset: [1,0.5] }');
    expect(design).toMatchObject({ band: [58, 62], array: { slotLength: [2.1, 2.2], offset: [1, 0.5] } });
  });
});

describe('a bad design', () => {
  it('is told as file, line, key, cause and fix', () => {
    expect(() => readDesign(at60('guide:\n  widht: 2.8'), 'board.yaml')).toThrow(
      'board.yaml:3: guide.widht: Unknown key.\n  Fix: Write "width".',
    );
  });

  it.each([
    ['routerDiameter: 1', 2, 'routerDiameter', /Unknown key/, /process\.routerDiameter/],
    ['process:\n  router_diameter: 1', 3, 'process.router_diameter', /Unknown key/, /"routerDiameter"/],
    ['guide.width: 3', 2, 'guide.width', /Unknown key/, /under "guide:"/],
    ['guide: { colour: red }', 2, 'guide.colour', /Unknown key/, /width, length/],
    ['guide:\n  width: -1', 3, 'guide.width', /-1 mm is out of range/, /from 0.001/],
    ['guide:\n  width: .nan', 3, 'guide.width', /NaN/, /mm/],
    ['guide:\n  width:', 3, 'guide.width', /missing/, /mm/],
    ['guide:\n  width: 3 GHz', 3, 'guide.width', /not a unit of length/, /unit/],
    ['guide:\n  width: 2,8', 3, 'guide.width', /decimal mark is a point/, /number/],
    ['guide: { width: 2,8 }', 2, 'guide', /decimal comma/, /2\.8/],
    ['array:\n  slotLength: [2,8]', 3, 'array.slotLength', /decimal comma/, /2\.8/],
    ['band: [57,5, 62,5]', 2, 'band', /decimal comma/, /57\.5/],
    ['array:\n  offset:\n    - 1\n    - wide', 5, 'array.offset[1]', /not a length/, /number/],
    ['array: { slots: 2.5 }', 2, 'array.slots', /2\.5/, /whole number from 1 to 16/],
    ['matrix: { order: 3 }', 2, 'matrix.order', /3 is not allowed/, /2, 4, 8 or 16/],
    ['part: cupler', 2, 'part', /not allowed/, /"coupler"/],
    ['matrix:\n  shifters:\n    a: { kind: stb }', 4, 'matrix.shifters.a.kind', /not allowed/, /"stub"/],
    ['feed:\n  step:\n    height: 0.3', 3, 'feed.step.length', /required/, /Add/],
    ['band: [62, 58]', 2, 'band', /reversed/, /\[58, 62\]/],
    ['band: [24, 28]', 2, 'band', /does not hold the frequency/, /Move/],
    ['name: a\nfrequency: 61', 3, 'frequency', /twice.*line 1/, /Keep one/],
    ['version: 2\nwarp: 9', 2, 'version', /version 2.*only version 1/, /later release/],
    ['guide:\n\twidth: 3', 3, '', /not valid YAML/, /spaces/],
    ['```', 2, '', /Markdown/, /backticks/],
    ['// draft\nname: a', 2, '', /no comment/, /"#"/],
    ['name: *draft', 2, '', /alias/, /quote/],
    ['name: !draft x', 2, '', /tag/, /Quote/],
    ['---\nname: b', 2, '', /second document/, /---/],
  ])('%j has one problem, on line %i', (rest, line, key, reason, fix) => {
    const problems = problemsOf(at60(rest)).map((problem) => ({ ...problem, key: formatKey(problem.key) }));
    const words = { reason: expect.stringMatching(reason), fix: expect.stringMatching(fix) };
    expect(problems).toEqual([{ file: 'board.yaml', line, key, ...words }]);
  });

  it('has all its problems listed, in the order of the file', () => {
    const problems = problemsOf(at60('vias: { pich: 1 }\nband: [62, 58]\nguide: { width: 0 }\nvias: { ofset: 1 }'));
    expect(problems.map(({ line, key }) => `${line} ${formatKey(key)}`)).toEqual([
      '3 band',
      '4 guide.width',
      '5 vias',
      '5 vias.ofset',
    ]);
  });

  it.each(['', '# nothing yet', '{}'])('%j lacks the frequency', (text) => {
    expect(problemsOf(text)).toMatchObject([{ line: 1, key: ['frequency'] }]);
  });

  it('is refused without a place when it is a plain object', () => {
    expect(() => parseDesign({ frequency: 0 })).toThrow(/^frequency: 0 GHz is out of range/);
  });

  const doubling = Array.from({ length: 40 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`).join('\n');
  it.each([
    ['size', `# ${'x'.repeat(DOCUMENT_LIMITS.bytes)}`, /larger than 1 MB/],
    ['tokens', `a: [${'1, '.repeat(100_000)}]`, /more than 200000 words/],
    ['brackets', `a: ${'['.repeat(100_000)}`, /nest more than 32/],
    ['nested lists', `a:\n  ${'- '.repeat(10_000)}`, /nest more than 32/],
    ['aliases', `a: &a 1\nb: [${'*a, '.repeat(1000)}]`, /more than 200 aliases/],
    ['aliases that multiply', `k0: &k0 [1, 2]\n${doubling}`, /cannot be expanded/],
    ['an alias inside itself', 'guide: &a { width: *a }', /not allowed/],
  ])('is refused past the limit on %s', (_, rest, reason) => {
    expect(problemsOf(at60(rest))).toMatchObject([{ reason: expect.stringMatching(reason) }]);
  });

  it('never fails with anything but an InputError', () => {
    const keys = ['frequency: ', 'band: ', 'name: ', 'array: ', 'offset: ', 'matrix: ', 'shifters: ', '__proto__: '];
    const marks = [
      ...'[]{},:"\'#|>!?-\t\n\r',
      '\n',
      '\n  ',
      '- ',
      '&a ',
      '*a ',
      '<<: ',
      '!!set ',
      '!!omap ',
      '%',
      '---',
    ];
    const piece = fc.constantFrom(...keys, ...marks, 'kind: ', '60', '2,8', '1e999', 'null', '35µm', '!!binary ');
    const texts = fc.array(piece, { maxLength: 25, size: 'max' }).map((pieces) => pieces.join(''));
    const property = fc.property(texts, (text) => {
      try {
        return readDesign(text).design.frequency >= 1;
      } catch (error) {
        if (error instanceof InputError) return true;
        throw error;
      }
    });
    fc.assert(property, { seed: 60, numRuns: 5000 });
  });
});

describe('settings', () => {
  const text = at60('guide: { width: 2.8 }\nstackup:\n  pp1: &bond { thickness: 0.1 }\n  pp2: *bond\nband: [58, 62]');

  it('override, add and remove keys, the last one winning', () => {
    const settings = ['name=1.10', 'array.slots=2', 'array.slots=6', 'guide.width=', 'band.1=63', 'feed.step=null'];
    const { design } = readDesign(text, 'board.yaml', settings);
    expect(design).toMatchObject({ name: '1.10', array: { slots: 6 }, band: [58, 63], feed: { step: null } });
    expect(design.guide.width).toBeUndefined();
  });

  it('change only one of two places that share an alias', () => {
    const { stackup } = readDesign(text, 'board.yaml', ['stackup.pp2.thickness=2 mil']).design;
    expect([stackup.pp1.thickness, stackup.pp2.thickness]).toEqual([0.1, 0.0508]);
  });

  it.each([
    ['guide.widht=3', /^--set: guide\.widht: Unknown key/],
    ['gide.width=', /^--set: gide: Unknown key/],
    ['guide.widht=', /^--set: guide\.widht: Unknown key/],
    ['guide.width', /is not KEY=VALUE/],
    ['band=[58', /^--set: band: This is not valid/],
    ['array.offset=[0,2]', /^--set: array\.offset: .*decimal comma/],
    ['array.offset[3]=1', /^--set: .*no item 3/],
    ['frequency=39', /^board\.yaml:6: band: .*does not hold/],
  ])('report %s where it belongs', (setting, message) => {
    expect(() => readDesign(text, 'board.yaml', [setting])).toThrow(message);
  });
});

describe('an error from a later stage', () => {
  const file = readDesign(at60('matrix:\n  coupler:\n    steps:\n      - { width: 6, length: 5 }'), 'board.yaml');
  const traced = (...key: (string | number)[]) => traceError(new DesignError(key, 'Too wide.', 'Narrow it.'), file);

  it('gets the line of its key, or of the nearest ancestor that is written', () => {
    expect(traced('matrix', 'coupler', 'steps', 0, 'width')).toMatchObject({ problems: [{ line: 5 }] });
    expect(traced('matrix', 'coupler', 'opening')).toMatchObject({
      message: 'board.yaml:3: matrix.coupler.opening: Too wide.\n  Fix: Narrow it.',
    });
    expect(traced('vias', 'pitch')).toMatchObject({ problems: [{ line: 1 }] });
  });

  it('is left alone if it is not about the design', () => {
    const fault = new TypeError('fault');
    expect(traceError(fault, file)).toBe(fault);
  });
});
