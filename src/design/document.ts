import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import { DocumentError, type KeyPath, type Place, type Problem } from './errors.js';
import { parseSyntax, type Syntax } from './syntax.js';
import { plainLines } from './text.js';

/** Data that no schema has checked yet, and what is known of how it was written. */
export interface SourceDocument {
  readonly data: unknown;
  /** Where a key stands or, if it is not written, its nearest ancestor. */
  readonly locate: (key: KeyPath) => Place;
  /** A value as it was typed: `1.10` for the number 1.1. */
  readonly spelling: (key: KeyPath) => string | undefined;
  /** Keys that are written twice. */
  readonly repeats: readonly Problem[];
  /** Lists and mappings in which a comma may be meant as a decimal mark. Only a schema can tell. */
  readonly commas: readonly Problem[];
}

interface Entry {
  readonly name: string | number;
  readonly start: number;
  readonly value: ParsedNode | null;
}

function entriesOf(node: ParsedNode | null): Entry[] {
  if (isSeq(node)) return node.items.map((value, name) => ({ name, start: value.range[0], value }));
  if (!isMap(node)) return [];
  return node.items.map(({ key, value }) => ({ name: String(isScalar(key) && key.value), start: key.range[0], value }));
}

interface Collection {
  readonly key: KeyPath;
  readonly entries: readonly Entry[];
}

function collectionsIn(node: ParsedNode | null, key: KeyPath): Collection[] {
  const entries = entriesOf(node);
  if (entries.length === 0) return [];
  return [{ key, entries }, ...entries.flatMap(({ name, value }) => collectionsIn(value, [...key, name]))];
}

function repeatsIn({ key, entries }: Collection, { lineAt }: Syntax): Problem[] {
  const firsts = new Map(entries.toReversed().map(({ name, start }) => [name, start]));
  return entries
    .filter(({ name, start }) => firsts.get(name) !== start)
    .map(({ name, start }) => ({
      line: lineAt(start),
      key: [...key, name],
      reason: `This key is written twice; it is also on line ${lineAt(firsts.get(name) as number)}.`,
      fix: 'Keep one of the two.',
    }));
}

function commasIn({ key, entries }: Collection, text: string, { lineAt }: Syntax): Problem[] {
  for (const { value, start } of entries) {
    if (!isScalar(value) || !/^[+-]?\d+$/.test(value.source)) continue;
    const fraction = /^,(\d+)(?![\d.:])/.exec(text.slice(value.range[1], value.range[1] + 40))?.[1];
    if (fraction === undefined) continue;
    const reason = `"${value.source},${fraction}" could be one number with a decimal comma, or two values.`;
    const fix = `Write ${value.source}.${fraction} for one number, or put a space after the comma.`;
    return [{ line: lineAt(start), key, reason, fix }];
  }
  return [];
}

function isJson(text: string): boolean {
  try {
    return text.trimStart().startsWith('{') && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** The entries along `key`, as far as they are written. */
function follow({ tree }: Syntax, key: KeyPath): Entry[] {
  const found: Entry[] = [];
  let node = tree.contents;
  for (const part of key) {
    const target = isAlias(node) ? (node.resolve(tree) as ParsedNode) : node;
    const entry = entriesOf(target).findLast(({ name }) => name === part);
    if (entry === undefined) break;
    found.push(entry);
    node = entry.value;
  }
  return found;
}

function dataOf({ tree, lineAt }: Syntax, collections: readonly Collection[], file?: string): unknown {
  try {
    return tree.toJS({ maxAliasCount: 1000 });
  } catch (error) {
    const aliases = collections.flatMap(({ entries }) => entries.flatMap(({ value }) => (isAlias(value) ? value : [])));
    const culprit = aliases.find((alias) => alias.resolve(tree) === undefined) ?? aliases.at(-1);
    const reason = `The aliases cannot be expanded: ${(error as Error).message.slice(0, 200)}.`;
    const fix = 'Write the values out, and quote text that starts with "*".';
    throw new DocumentError([{ file, line: lineAt(culprit?.range?.[0] ?? 0), key: [], reason, fix }]);
  }
}

/** Text copied from a web page has no-break spaces, which YAML would take for part of a key. Values keep theirs. */
const plainIndents = (text: string): string =>
  text.replace(/^[ \u00A0-]*("?\w+"?:[ \u00A0]*)?/gm, (lead) => lead.replaceAll('\u00A0', ' '));

/** Reads the text of any YAML or JSON file. `validate` then holds it against a schema. */
export function readDocument(written: string, file?: string): SourceDocument {
  const text = plainIndents(plainLines(written));
  const syntax = parseSyntax(text, file);
  const { contents } = syntax.tree;
  const collections = collectionsIn(contents, []);
  const inFile = (problem: Problem): Problem => ({ file, ...problem });
  return {
    data: dataOf(syntax, collections, file),
    locate: (key) => ({ file, line: syntax.lineAt(follow(syntax, key).at(-1)?.start ?? contents?.range[0] ?? 0) }),
    spelling: (key) => {
      const node = key.length === 0 ? contents : follow(syntax, key)[key.length - 1]?.value;
      return isScalar(node) ? node.source : undefined;
    },
    repeats: collections.flatMap((collection) => repeatsIn(collection, syntax)).map(inFile),
    // Programs write JSON without spaces, and never with a decimal comma.
    commas: isJson(text) ? [] : collections.flatMap((collection) => commasIn(collection, text, syntax)).map(inFile),
  };
}

/** Data that a program made, and that stands in no file. */
export function plainDocument(data: unknown): SourceDocument {
  return { data, locate: () => ({}), spelling: () => undefined, repeats: [], commas: [] };
}
