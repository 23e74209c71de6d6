import { readFileSync, writeFileSync } from 'node:fs';
import { DESIGN_FILE_PAGE, withKeyReference } from './key-reference.js';

writeFileSync(DESIGN_FILE_PAGE, withKeyReference(readFileSync(DESIGN_FILE_PAGE, 'utf8')));
