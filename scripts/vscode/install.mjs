// Installs code-server, a real VS Code that runs in a browser, from npm packages alone.
import fs from 'node:fs';
import path from 'node:path';
import { npm, run } from '../support/commands.mjs';
import { CACHE } from '../support/folders.mjs';

// This release holds VS Code 1.100, the oldest that the extension supports. It runs on Node 20
// only, so it gets a Node of its own, whatever the user has.
const CODE_SERVER = '4.100.3';
const TOOLS = { node: '20.20.2', '@vscode/ripgrep': '1.18.0' };

const HOME = path.join(CACHE, `code-server-${CODE_SERVER}`);
const APP = path.join(HOME, 'package');
const WORKBENCH = path.join(APP, 'lib/vscode');
const NODE = path.join(HOME, 'node_modules/node/bin/node');
const COMPLETE = path.join(HOME, 'complete');

/** Installs VS Code unless it is there already, and returns the command line that starts it. */
export function installVsCode() {
  if (!fs.existsSync(COMPLETE)) {
    if (process.platform === 'win32') {
      throw new Error('VS Code in the browser does not run on Windows. Put `code` on the PATH.');
    }
    console.log(`Installing VS Code into ${HOME}. This happens once, and takes a minute or two.`);
    fs.rmSync(HOME, { recursive: true, force: true });
    fs.mkdirSync(HOME, { recursive: true });
    download();
    compileNativeModules();
    linkPrograms();
    fs.writeFileSync(COMPLETE, '');
  }
  return { node: NODE, entry: path.join(APP, 'out/node/entry.js') };
}

function download() {
  const manifest = { dependencies: TOOLS, allowScripts: { node: true } };
  fs.writeFileSync(path.join(HOME, 'package.json'), JSON.stringify(manifest));
  npm(['install', '--ignore-scripts=false'], { cwd: HOME });

  const tarball = `code-server-${CODE_SERVER}.tgz`;
  npm(['pack', `code-server@${CODE_SERVER}`], { cwd: HOME });
  run('tar', ['-xzf', tarball], { cwd: HOME });
  fs.rmSync(path.join(HOME, tarball));

  // Their install scripts would fetch binaries from outside the registry.
  for (const project of [APP, WORKBENCH, path.join(WORKBENCH, 'extensions')]) {
    npmOnNode20(project, ['install', '--omit=dev', '--ignore-scripts']);
  }
}

/** Passwords, log files, the extension host's watchdog and the terminal need native code. */
function compileNativeModules() {
  try {
    npmOnNode20(APP, ['rebuild', 'argon2']);
    for (const name of ['@vscode/spdlog', 'native-watchdog', 'node-pty']) {
      npmOnNode20(WORKBENCH, ['explore', name, '--', 'node-gyp', 'rebuild']);
    }
  } catch (cause) {
    const advice = 'Building VS Code needs python3, make and a C++ compiler.';
    throw new Error(`${cause.message}\n${advice}`, { cause });
  }
}

function linkPrograms() {
  const system = process.platform;
  const ripgrep = `node_modules/@vscode/ripgrep-${system}-${process.arch}/bin`;
  const links = {
    'node_modules.asar': 'node_modules',
    'node_modules/@vscode/ripgrep/bin': path.join(HOME, ripgrep),
    'bin/remote-cli/code-server': `code-${system}.sh`,
    'bin/helpers/browser.sh': `browser-${system}.sh`,
  };
  for (const [link, target] of Object.entries(links)) {
    fs.rmSync(path.join(WORKBENCH, link), { recursive: true, force: true });
    fs.symlinkSync(target, path.join(WORKBENCH, link));
  }
}

function npmOnNode20(cwd, args) {
  const env = {
    ...process.env,
    PATH: [path.dirname(NODE), process.env.PATH].join(path.delimiter),
    JOBS: 'max',
    npm_config_build_from_source: 'true',
    npm_config_nodedir: nodeHeaders(),
  };
  npm(args, { node: NODE, cwd, env });
}

/** The `node` package nests one for this platform, which also holds the C++ headers. */
function nodeHeaders() {
  const nested = path.join(HOME, 'node_modules/node/node_modules');
  return fs
    .readdirSync(nested)
    .map((name) => path.join(nested, name))
    .find((folder) => fs.existsSync(path.join(folder, 'include/node')));
}
