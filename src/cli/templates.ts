import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { closestWord } from '../design/suggest.js';
import { packagePath } from './package.js';

export interface Template {
  readonly name: string;
  readonly path: string;
  readonly text: string;
  /** The file's first comment line. */
  readonly description: string;
}

export function listTemplates(): Template[] {
  const folder = packagePath('templates');
  return readdirSync(folder)
    .filter((file) => file.endsWith('.yaml'))
    .sort()
    .map((file) => {
      const path = join(folder, file);
      const text = readFileSync(path, 'utf8');
      return { name: basename(file, '.yaml'), path, text, description: /^#\s*(.*)/m.exec(text)?.[1] ?? '' };
    });
}

export const findTemplate = (name: string): Template | undefined =>
  listTemplates().find((template) => template.name === name);

/** For a name that is no template: the one that was meant, or else all of them. */
export function templatesLike(name: string): string {
  const names = listTemplates().map((template) => template.name);
  return closestWord(name, names) ?? names.join(' or ');
}
