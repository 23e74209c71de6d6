import { Command } from 'commander';
import { InputError, quote } from '../design/errors.js';
import { writeFile } from './output/write-file.js';
import { findTemplate, listTemplates, templatesLike } from './templates.js';
import { examples, note, print, twoColumns } from './terminal.js';

async function asJson(yaml: string): Promise<string> {
  const { readDocument } = await import('../design/document.js');
  return `${JSON.stringify(readDocument(yaml).data, null, 2)}\n`;
}

async function init(name: string | undefined, file: string | undefined, { force = false }): Promise<void> {
  if (name === undefined) {
    print(twoColumns(listTemplates().map((template) => [template.name, template.description])));
    note('\nStart from one with: afsiw init TEMPLATE [FILE]');
    return;
  }
  const template = findTemplate(name);
  if (template === undefined) {
    throw new InputError(`There is no template ${quote(name)}.`, `Use ${templatesLike(name)}.`);
  }
  const path = file ?? `${name}.yaml`;
  await writeFile(path, /\.json$/i.test(path) ? await asJson(template.text) : template.text, force);
  print(`Wrote ${path}`);
}

export function initCommand(): Command {
  return new Command('init')
    .description('Write a commented design file, or list the templates')
    .argument('[template]', 'the template to start from')
    .argument('[file]', 'where to write it; a .json file has no comments (default: TEMPLATE.yaml)')
    .option('--force', 'replace the file if it exists')
    .addHelpText('after', examples('afsiw init', 'afsiw init reference-60ghz array.yaml'))
    .action(init);
}
