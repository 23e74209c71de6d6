export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

export const textFile = (path: string, text: string): OutputFile => ({ path, bytes: new TextEncoder().encode(text) });

export const inFolder = (folder: string, files: readonly OutputFile[]): OutputFile[] =>
  files.map(({ path, bytes }) => ({ path: `${folder}/${path}`, bytes }));
