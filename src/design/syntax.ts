import { Composer, type CST, type Document, type ErrorCode, Lexer, LineCounter, Parser, type YAMLError } from 'yaml';
import { DocumentError } from './errors.js';

/** Far above any real file, and low enough that a hostile one is refused before it costs time or memory. */
export const DOCUMENT_LIMITS = { bytes: 1_000_000, tokens: 200_000, nesting: 32, aliases: 200 } as const;

/** YAML or JSON as written, with its comments and positions. */
export interface Syntax {
  readonly tree: Document.Parsed;
  readonly lineAt: (offset: number) => number;
}

const COLON_FIX = 'Write one "key: value" a line, with a space after the colon, and quote text that holds ": ".';
const FIXES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_INDENT: 'Indent the keys of a section alike, and close every bracket.',
  BAD_DQ_ESCAPE: 'Double the backslash.',
  BLOCK_AS_IMPLICIT_KEY: COLON_FIX,
  MULTILINE_IMPLICIT_KEY: COLON_FIX,
  TAG_RESOLVE_FAILED: 'Quote text that starts with "!".',
};

/** Things that come along when text is pasted, and that the parser would blame on a later line. */
const STRAYS = [
  { pattern: /^ *```/m, reason: 'This is a Markdown code fence.', fix: 'Remove the lines of backticks.' },
  { pattern: /^[ \t]*\/[/*]/m, reason: 'This is no comment in YAML or JSON.', fix: 'Start a comment with "#".' },
];

function explainError({ code, message, pos }: YAMLError, text: string): { at: number; reason: string; fix: string } {
  const stray = STRAYS.find(({ pattern }) => pattern.test(text));
  if (stray !== undefined) return { ...stray, at: text.search(stray.pattern) };
  const fix = FIXES[code] ?? 'Check the colons, commas, quotes and brackets on this line and the one before.';
  return { at: pos[0], reason: `This is not valid YAML or JSON: ${message.slice(0, 200)}.`, fix };
}

function* tokensWithinLimits(text: string, lines: LineCounter, file?: string): Generator<CST.Token> {
  const { bytes, tokens, nesting, aliases } = DOCUMENT_LIMITS;
  const refuse = (reason: string, fix: string, line?: number): never => {
    throw new DocumentError([{ file, line, key: [], reason, fix }]);
  };
  if (text.length > bytes) refuse(`The text is larger than ${bytes / 1e6} MB.`, 'Check that this is the right file.');
  // Splitting is cheap, and building the tree is not, so the count comes first.
  const lexemes: string[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    if (lexemes.push(lexeme) <= tokens) continue;
    refuse(`The text has more than ${tokens} words, marks and gaps.`, 'Check that this is the right file.');
  }
  if (lexemes.filter((lexeme) => lexeme.startsWith('*')).length > aliases) {
    refuse(`There are more than ${aliases} aliases.`, 'Write the values out.');
  }
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of lexemes) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    // The stack also holds the document and the value being read.
    if (parser.stack.length <= nesting + 2) continue;
    refuse(`Values nest more than ${nesting} deep.`, 'Close every bracket.', lines.linePos(parser.offset).line);
  }
  yield* parser.end();
}

const isBlank = ({ contents }: Document.Parsed): boolean => !contents || contents.range[0] === contents.range[1];

/** Parses one YAML or JSON document within `DOCUMENT_LIMITS`. */
export function parseSyntax(text: string, file?: string): Syntax {
  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(Math.min(offset, text.trimEnd().length)).line;
  // The library's own search for repeated keys takes quadratic time, and names only one of the two lines.
  const composer = new Composer({ uniqueKeys: false, merge: true, stringKeys: true, logLevel: 'silent' });
  const trees: Document.Parsed[] = [];
  for (const tree of composer.compose(tokensWithinLimits(text, lines, file), true, text.length)) {
    if (trees.length === 0 || !isBlank(tree)) trees.push(tree);
    // What follows the first syntax error is mostly its echo.
    const error: YAMLError | undefined = tree.errors[0] ?? tree.warnings.find(({ code }) => code in FIXES);
    if (error !== undefined) {
      const { at, reason, fix } = explainError(error, text);
      throw new DocumentError([{ file, line: lineAt(at), key: [], reason, fix }]);
    }
    if (trees.length > 1) {
      const [reason, fix] = ['A second document starts here.', 'Remove the "---", or give it a file of its own.'];
      throw new DocumentError([{ file, line: lineAt(tree.range[0]), key: [], reason, fix }]);
    }
  }
  return { tree: trees[0], lineAt };
}
