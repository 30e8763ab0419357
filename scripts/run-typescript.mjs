// Usage: node scripts/run-typescript.mjs FILE.ts [ARGUMENTS]. Node 20 cannot run TypeScript itself.
import { build } from 'esbuild';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './support/folders.mjs';

const [entry] = process.argv.splice(2, 1);
// Two folders below the root, as in scripts/support, so that bundled code finds the root too.
const outfile = path.join(ROOT, '.cache/scripts', `${path.parse(entry).name}.mjs`);

await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});
await import(pathToFileURL(outfile).href);
