import { createHash } from 'node:crypto';
import { escapeXml, fromLines } from '../export/text.js';

export interface PageParts {
  readonly title: string;
  readonly style: string;
  readonly body: readonly string[];
  readonly script?: string;
}

const allowed = (code: string): string => `'sha256-${createHash('sha256').update(code).digest('base64')}'`;

/** A page whose policy lets it run its own script and style, and nothing else, and make no request. */
export function htmlPage({ title, style, body, script }: PageParts): string {
  const policy = [
    "default-src 'none'",
    ...(script === undefined ? [] : [`script-src ${allowed(script)}`]),
    `style-src ${allowed(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return fromLines([
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    `<title>${escapeXml(title)}</title>`,
    `<style>${style}</style>`,
    '<body>',
    ...body,
    ...(script === undefined ? [] : [`<script>${script}</script>`]),
  ]);
}

/** The same page with one more script, which may talk to the server that the page came from. */
export const withLiveScript = (page: string, script: string, version: string): string =>
  page.replace('script-src ', `connect-src 'self'; script-src ${allowed(script)} `) +
  `<script data-version="${escapeXml(version)}">${script}</script>\n`;
