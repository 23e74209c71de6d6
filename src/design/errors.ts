/** The way from the top of a file to one value: `['matrix', 'coupler', 'steps', 0, 'width']`. */
export type KeyPath = readonly (string | number)[];

/** Something the user gave cannot be used. The command line reports it without a stack trace and exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    readonly reason: string,
    readonly fix?: string,
  ) {
    super(fix === undefined ? reason : `${reason} Fix: ${fix}`);
  }
}

/** An `InputError` that belongs to one key of the design, so that it can be traced to a line of the file. */
export class DesignError extends InputError {
  override readonly name: string = 'DesignError';

  constructor(
    readonly key: KeyPath,
    reason: string,
    fix: string,
  ) {
    super(reason, fix);
    this.message = `${formatKey(key)}: ${this.message}`;
  }
}

/** `matrix.coupler.steps[0].width` */
export function formatKey(key: KeyPath): string {
  return key.map((part, index) => (typeof part === 'number' ? `[${part}]` : index > 0 ? `.${part}` : part)).join('');
}
