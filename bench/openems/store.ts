import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { roundTo } from '../../src/math/units.js';
import type { SolvedCase } from '../../src/synthesis/solved/case.js';

const FOLDER = fileURLToPath(new URL('../../src/synthesis/solved/cases/', import.meta.url));
const HEAD = "// Written by bench/openems.ts.\nimport type { SolvedCase } from '../case.js';\n";

/** Writes one case as a source file, and the list of them all. */
export function store(name: string, solved: SolvedCase): void {
  const short = (rows: SolvedCase['terms'], decimals: number) =>
    rows.map((row) => row.map((value) => roundTo(value, decimals)));
  const traits = Object.fromEntries(Object.entries(solved.traits).map(([key, value]) => [key, roundTo(value, 4)]));
  const compact = { ...solved, traits, terms: short(solved.terms, 4), patterns: short(solved.patterns, 2) };
  const own = `${FOLDER}${name}.ts`;
  // A measured 0.7071 is not the square root of a half.
  const waiver = '// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: solver output\n';
  writeFileSync(own, `${waiver}${HEAD}\nexport const SOLVED: SolvedCase = ${JSON.stringify(compact)};\n`);
  const stems = readdirSync(FOLDER)
    .map((file) => file.replace(/\.ts$/, ''))
    .filter((stem) => stem !== 'index')
    .sort();
  const identifier = (stem: string): string => stem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const imports = stems.map((stem) => `import { SOLVED as ${identifier(stem)} } from './${stem}.js';\n`).join('');
  writeFileSync(
    `${FOLDER}index.ts`,
    `${HEAD}${imports}\nexport const CASES: readonly SolvedCase[] = [${stems.map(identifier).join(', ')}];\n`,
  );
  execFileSync('npx', ['biome', 'format', '--write', own, `${FOLDER}index.ts`], { stdio: 'ignore' });
}
