import { z } from 'zod';
import { isMapping, valueAt } from './data.js';
import { formatKey, type KeyPath, type Problem, quote } from './errors.js';
import { choicesOf, describeForms, formsAt, keysOf, listKeys } from './keys.js';
import { closestWord } from './suggest.js';

type Issue = z.core.$ZodIssue;

function isWrongForm(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.flat().every(isWrongForm);
  return issue.code === 'invalid_type';
}

/** Of a union's branches, only the one that the value has the form of says anything useful. */
export function flattenIssues(issues: readonly Issue[]): Issue[] {
  return issues.flatMap((issue) => {
    const meant = issue.code === 'invalid_union' ? issue.errors.filter((branch) => !branch.every(isWrongForm)) : [];
    if (meant.length !== 1) return [issue];
    return flattenIssues(meant[0]).map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
  });
}

function fixUnknownKey(name: string, section: KeyPath, schema: z.ZodType, data: unknown): string {
  const known = formsAt(schema, section, data).flatMap(keysOf);
  const [head, ...tail] = name.split('.');
  if (tail.length > 0 && known.includes(head)) return `Write ${quote(tail.join('.'))} indented under "${head}:".`;
  if (/^\w+\s*[:=]/.test(name)) return 'Put a colon and a space between the key and its value.';
  if (name.startsWith('//')) return 'Start a comment with "#".';
  const near = closestWord(name, known);
  if (near !== undefined) return `Write "${near}".`;
  const homes = listKeys(schema).filter(({ key }) => key.at(-1) === name);
  if (homes.length === 1) return `Move it to ${formatKey(homes[0].key)}; check the indentation.`;
  return `Remove it, or use one of ${known.join(', ')}.`;
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `A list of ${value.length}`;
  if (isMapping(value)) return 'A section of keys';
  return typeof value === 'string' ? quote(value) : String(value);
}

function explainValue(issue: Issue, key: KeyPath, schema: z.ZodType, data: unknown): Problem {
  const value = valueAt(data, key);
  const forms = formsAt(schema, key, data);
  const give = `Give ${describeForms(forms)}.`;
  if (key.length === 0) return { key, reason: 'This holds no keys.', fix: 'Write one "key: value" a line.' };
  if (value === undefined) return { key, reason: 'This key is required.', fix: `Add it. ${give}` };
  if (value === null) return { key, reason: 'The value is missing.', fix: give };
  if (issue.code === 'too_big' && typeof value !== 'number' && !(forms[0] instanceof z.ZodTuple)) {
    const what = typeof value === 'string' ? 'characters' : 'items';
    return { key, reason: `There are too many ${what}.`, fix: `Give at most ${issue.maximum}.` };
  }
  if (value === '') return { key, reason: 'The text is empty.', fix: give };
  const near = typeof value === 'string' ? closestWord(value, forms.flatMap(choicesOf).map(String)) : undefined;
  const fix = near === undefined || /^\d+$/.test(near) ? give : `Write "${near}".`;
  return { key, reason: `${describeValue(value)} is not allowed here.`, fix };
}

/** Puts what the schema found in `data` into the user's terms: the key, the cause and a fix. */
export function explainIssue(issue: Issue, schema: z.ZodType, data: unknown): Problem[] {
  const key = issue.path as KeyPath;
  if (issue.code === 'custom') return [{ key, reason: issue.message, fix: issue.params?.fix ?? 'Change the value.' }];
  if (issue.code !== 'unrecognized_keys') return [explainValue(issue, key, schema, data)];
  return issue.keys.map((name) => ({
    key: [...key, name],
    reason: 'Unknown key.',
    fix: fixUnknownKey(name, key, schema, data),
  }));
}
