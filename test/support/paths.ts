import fs from 'node:fs';
import path from 'node:path';

// npm runs every script in the project's folder.
export const ROOT = process.cwd();
export const SBS = path.join(ROOT, 'dist/cli.js');
export const SAMPLES = path.join(ROOT, 'core/samples');

/** Other people's data, kept outside the project. Tests that read it skip where it is absent. */
export const OUTSIDE_DATA = path.join(ROOT, '../shared/data');
export const hasOutsideData = fs.existsSync(OUTSIDE_DATA);
