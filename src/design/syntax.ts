import { Composer, type CST, type Document, type ErrorCode, Lexer, LineCounter, Parser, type YAMLError } from 'yaml';
import { DocumentError } from './errors.js';

/** Far above any real file, and low enough that a hostile one is refused before it costs time or memory. */
export const DOCUMENT_LIMITS = { bytes: 1_000_000, nesting: 32, aliases: 200 } as const;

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

function* tokensWithinLimits(text: string, lines: LineCounter, file?: string): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  const refuse = (reason: string, fix: string): never => {
    throw new DocumentError([{ file, line: lines.linePos(parser.offset).line, key: [], reason, fix }]);
  };
  const { bytes, nesting, aliases } = DOCUMENT_LIMITS;
  lines.addNewLine(0);
  if (text.length > bytes) refuse(`The text is larger than ${bytes / 1e6} MB.`, 'Check that this is the right file.');
  let aliasCount = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the value being read.
    if (parser.stack.length > nesting + 2) refuse(`Values nest more than ${nesting} deep.`, 'Close every bracket.');
    if (lexeme.startsWith('*')) aliasCount += 1;
    if (aliasCount > aliases) refuse(`There are more than ${aliases} aliases.`, 'Write the values out.');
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
      const reason = `This is not valid YAML or JSON: ${error.message.slice(0, 200)}.`;
      const fix = FIXES[error.code] ?? 'Check the colons, commas, quotes and brackets on this line and the one before.';
      throw new DocumentError([{ file, line: lineAt(error.pos[0]), key: [], reason, fix }]);
    }
    if (trees.length > 1) {
      const [reason, fix] = ['A second document starts here.', 'Remove the "---", or give it a file of its own.'];
      throw new DocumentError([{ file, line: lineAt(tree.range[0]), key: [], reason, fix }]);
    }
  }
  return { tree: trees[0], lineAt };
}
