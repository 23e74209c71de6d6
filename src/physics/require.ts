/** Guards for the closed forms: an impossible input throws a RangeError that names it, and never becomes a NaN. */

/** A number as it should read in a message. */
export const brief = (value: number): string => String(Number(value.toPrecision(4)));

function requireEach(values: Readonly<Record<string, number>>, rule: string, holds: (value: number) => boolean): void {
  for (const [name, value] of Object.entries(values)) {
    if (Number.isFinite(value) && holds(value)) continue;
    const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    throw new RangeError(`The ${words} must be ${rule}, not ${value}.`);
  }
}

export function requireFinite(values: Readonly<Record<string, number>>): void {
  requireEach(values, 'a finite number', () => true);
}

export function requirePositive(values: Readonly<Record<string, number>>): void {
  requireEach(values, 'above 0', (value) => value > 0);
}

export function requireAtLeast(least: number, values: Readonly<Record<string, number>>): void {
  requireEach(values, `at least ${least}`, (value) => value >= least);
}

export function requireWhole(least: number, values: Readonly<Record<string, number>>): void {
  requireEach(values, `a whole number of at least ${least}`, (value) => Number.isInteger(value) && value >= least);
}
