import { startsWith, valueAt, withValue } from './data.js';
import { readDocument, type SourceDocument } from './document.js';
import { DocumentError, formatKey, type KeyPath, type Problem, parseKey, quote } from './errors.js';
import { withoutDisplaced } from './presets.js';

const PLACE = { file: '--set', line: undefined } as const;
const SETTING = /^\s*([^\s.=[\]]+(?:\.[^\s.=[\]]+|\[\d+\]){0,16})\s*=(.*)$/s;

/** Whether the file gives this key, and no `--set` has replaced it. */
export const isFromFile = ({ locate }: SourceDocument, key: KeyPath): boolean => locate(key).file !== PLACE.file;

function refuse(key: KeyPath, reason: string, fix: string): never {
  throw new DocumentError([{ ...PLACE, key, reason, fix }]);
}

function checkIndices(data: unknown, key: KeyPath): void {
  for (const [depth, part] of key.entries()) {
    if (typeof part !== 'number') continue;
    const list = valueAt(data, key.slice(0, depth));
    if (Array.isArray(list) && part <= list.length) continue;
    const name = formatKey(key.slice(0, depth));
    refuse(key, `The file gives ${name} no item ${part}, counting from 0.`, `Set the whole list: ${name}=[...].`);
  }
}

const underKey = (key: KeyPath, problems: readonly Problem[]): Problem[] =>
  problems.map((problem) => ({ ...problem, ...PLACE, key: [...key, ...problem.key] }));

function readValue(key: KeyPath, text: string): SourceDocument {
  try {
    return readDocument(text);
  } catch (error) {
    throw error instanceof DocumentError ? new DocumentError(underKey(key, error.problems)) : error;
  }
}

/** A document with one `key=value` laid over it. The value is YAML; with none, the key is taken out. */
export function applySetting(document: SourceDocument, setting: string): SourceDocument {
  const match = SETTING.exec(setting);
  if (match === null)
    refuse(
      [],
      `${quote(setting)} is not KEY=VALUE.`,
      'Write, for example, --set guide.width=2.8, or guide.width= to leave it open.',
    );
  const key = parseKey(match[1]);
  checkIndices(document.data, key);
  const value = readValue(key, match[2]);
  const changed = withValue(document.data, key, match[2].trim() === '' ? undefined : value.data);
  const data = withoutDisplaced(
    document.data,
    changed,
    key,
    (other) => !startsWith(other, key) && isFromFile(document, other),
  );
  const isSet = (other: KeyPath): boolean => startsWith(other, key);
  const isMade = (other: KeyPath): boolean => startsWith(key, other) && valueAt(document.data, other) === undefined;
  return {
    data,
    locate: (other) => (isSet(other) || isMade(other) ? PLACE : document.locate(other)),
    spelling: (other) => (isSet(other) ? value.spelling(other.slice(key.length)) : document.spelling(other)),
    repeats: [...document.repeats, ...underKey(key, value.repeats)],
    commas: [...document.commas.filter((comma) => !isSet(comma.key)), ...underKey(key, value.commas)],
  };
}
