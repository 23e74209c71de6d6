import { InputError, quote } from '../design/errors.js';
import type { Board, PlacedPart } from '../layout/board.js';
import { featuresOf, type Port } from '../parts/part.js';

const portsOf = (part: PlacedPart): Port[] => Object.values(part.ports);

export const radiates = (parts: readonly PlacedPart[]): boolean => featuresOf(parts, 'radiating-slot').length > 0;

/** Whether a part is nothing but closed guide. */
export const isEnclosed = (part: PlacedPart): boolean =>
  portsOf(part).length > 0 && portsOf(part).every(({ medium }) => medium === 'guide') && !radiates([part]);

function partsNamed({ parts }: Board, scope: string): readonly PlacedPart[] {
  if (scope === 'board') return parts;
  if (scope === 'matrix') return parts.filter(isEnclosed);
  if (scope === 'array') return parts.filter((part) => radiates([part]) || part.kind === 'isolation');
  const joined = parts.filter((part) => portsOf(part).length > 0);
  const part = joined.find(({ name }) => name === scope) ?? joined.find(({ kind }) => kind === scope);
  return part ? [part] : [];
}

/** The scopes that this board has, besides the names of its placed parts. A kind stands for its first part. */
export const scopesOf = (board: Board): string[] =>
  [...new Set(['board', 'matrix', 'array', ...board.parts.map(({ kind }) => kind)])].filter(
    (scope) => partsNamed(board, scope).length > 0,
  );

export function partsIn(board: Board, scope: string): readonly PlacedPart[] {
  const parts = partsNamed(board, scope);
  if (parts.length > 0) return parts;
  const example = (board.parts.find(isEnclosed) ?? board.parts[0]).name;
  throw new InputError(
    `This board has no ${quote(scope)} to model.`,
    `Use one of ${scopesOf(board).join(', ')}, or the name of a placed part, such as ${example}.`,
  );
}
