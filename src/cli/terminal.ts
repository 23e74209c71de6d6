/** Names and keys come from files, and must not be able to send the terminal commands. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

/** A result, on stdout. */
export function print(text: string): void {
  process.stdout.write(`${harmless(text)}\n`);
}

/** Progress, a warning or an error, on stderr. */
export function note(text: string): void {
  process.stderr.write(`${harmless(text)}\n`);
}

/** The closing paragraph of a command's help. */
export const examples = (...commands: string[]): string =>
  `\nExamples:\n${commands.map((command) => `  ${command}`).join('\n')}`;

/** Names on the left, each with its text in a second column. */
export function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `${name.padEnd(width)}  ${text}`.trimEnd()).join('\n');
}
