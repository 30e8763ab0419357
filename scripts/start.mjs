// Opens VS Code, with the extension installed, on a copy of the samples.
import spawn from 'cross-spawn';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { findOnPath, run } from './support/commands.mjs';
import { ROOT } from './support/folders.mjs';
import { packageExtension } from './support/vsix.mjs';
import { createProfile, installExtension, startVsCode } from './vscode/server.mjs';

const PLAYGROUND = path.join(ROOT, 'playground');

function openOnDesktop(code, vsix) {
  for (const args of [['--install-extension', vsix, '--force'], [PLAYGROUND]]) {
    // On Windows `code` is a batch file, which Node's own spawn will not start.
    if (spawn.sync(code, args, { stdio: 'inherit' }).status !== 0) {
      throw new Error(`code ${args.join(' ')} failed. Try: npm start -- --browser`);
    }
  }
}

async function serveToBrowser(vsix) {
  const profile = path.join(ROOT, '.cache/profile');
  createProfile(profile);
  installExtension(vsix, { profile });

  // Exiting, rather than dying of the signal, is what ends a VS Code that is still starting.
  let stop = () => process.exit();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());

  const password = randomBytes(12).toString('hex');
  const server = await startVsCode({ profile, password });
  server.ended.then(() => console.log('\nVS Code has stopped.'));
  stop = server.stop;
  console.log(`
  Open      ${server.url}?folder=${encodeURIComponent(PLAYGROUND)}
  Password  ${password}

Press Ctrl-C to stop.`);
}

try {
  console.log('Building the extension…');
  const vsix = packageExtension();
  process.stdout.write(
    run(process.execPath, [path.join(ROOT, 'dist/cli.js'), 'samples', PLAYGROUND]),
  );
  const code = findOnPath(process.platform === 'win32' ? 'code.cmd' : 'code');
  if (code && !process.argv.includes('--browser')) openOnDesktop(code, vsix);
  else await serveToBrowser(vsix);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
