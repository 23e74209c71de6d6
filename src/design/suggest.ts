import { distance } from 'fastest-levenshtein';

const bare = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** The choice that `written` is a misspelling or an abbreviation of, if there is one. */
export function closestWord(written: string, choices: readonly string[]): string | undefined {
  const word = bare(written.slice(0, 100));
  const [nearest] = choices.toSorted((a, b) => distance(word, bare(a)) - distance(word, bare(b)));
  if (nearest === undefined) return undefined;
  // Two swapped letters count as two edits, which all but the shortest words should be allowed.
  const allowed = word.length < 4 ? 1 : Math.max(2, Math.floor(word.length / 3));
  if (distance(word, bare(nearest)) <= allowed) return nearest;
  const longer = word.length < 3 ? [] : choices.filter((choice) => bare(choice).includes(word));
  return longer.length === 1 ? longer[0] : undefined;
}
