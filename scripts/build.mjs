// Bundles every entry point into dist/.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { removeCodeCache, writeCodeCache } from './support/code-cache.mjs';
import { ROOT } from './support/folders.mjs';
import { thirdPartyNotices } from './support/notices.mjs';

const FOR_NODE = {
  cli: 'cli/launcher.ts',
  commands: 'cli/main.ts',
  server: 'server/main.ts',
  debugger: 'debugger/main.ts',
  library: 'host/index.ts',
  extension: 'client/extension.ts',
  watchdog: 'client/watchdog.ts',
};
const FOR_BROWSER = { inspector: 'client/inspector/view/main.tsx' };

/** `sbs run` starts quickly because the protocol servers stay in bundles of their own. */
const loadServersOnDemand = {
  name: 'load-servers-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /\.\.\/(server|debugger)\/main$/ }, (found) => ({
      path: `./${found.path.split('/').at(-2)}.js`,
      external: true,
    }));
  },
};

/** Commander loads `child_process`, a tenth of a short run, for a feature that `sbs` does not use. */
const loadSpawnOnDemand = {
  name: 'load-spawn-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path: 'spawn', namespace: 'on-demand' } : undefined,
    );
    bundler.onLoad({ filter: /^spawn$/, namespace: 'on-demand' }, () => ({
      contents: `exports.spawn = (...args) => require('node:child_process').spawn(...args);`,
    }));
  },
};

const bundle = (entryPoints, options) =>
  build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: 'dist',
    bundle: true,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });

removeCodeCache();
const results = await Promise.all([
  bundle(FOR_NODE, {
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    // A `require` in place of each `import()` spares Node from starting its ES module loader.
    supported: { 'dynamic-import': false },
    plugins: [loadServersOnDemand, loadSpawnOnDemand],
  }),
  bundle(FOR_BROWSER, { platform: 'browser', target: 'es2022' }),
]);
writeCodeCache();

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
fs.writeFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
