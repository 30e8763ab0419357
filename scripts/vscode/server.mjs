// Starts and stops VS Code in the browser. A `profile` is a folder that holds all of its state.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/commands.mjs';
import { installVsCode } from './install.mjs';

const OFFLINE_SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.startupEditor': 'none',
  'workbench.enableExperiments': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'chat.commandCenter.enabled': false,
};

/** Writes the user's settings, unless the profile has some. */
export function createProfile(profile, settings = {}) {
  const file = path.join(profile, 'data/User/settings.json');
  if (fs.existsSync(file)) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify({ ...OFFLINE_SETTINGS, ...settings }, null, 2));
}

export function installExtension(vsix, { profile, extensions }) {
  const { node, args, env } = commandLine(profile, extensions);
  run(node, [...args, '--install-extension', vsix, '--force'], { env });
}

/** Listens on loopback. Resolves with the address and the way to end every process it started. */
export async function startVsCode({ profile, extensions, password, askForTrust }) {
  const { node, args, env } = commandLine(profile, extensions);
  args.push('--bind-addr', '127.0.0.1:0', '--auth', password ? 'password' : 'none');
  args.push('--disable-telemetry', '--disable-update-check', '--disable-proxy');
  args.push('--disable-getting-started-override');
  if (!askForTrust) args.push('--disable-workspace-trust');

  // A process group of its own, so that one signal reaches the extension host and its children.
  const server = spawn(node, args, {
    env: { ...env, PASSWORD: password },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const killGroup = () => {
    try {
      process.kill(-server.pid, 'SIGKILL');
    } catch {
      // Nobody is left in the group.
    }
  };
  process.once('exit', killGroup);
  const ended = once(server, 'exit').then(() => {
    killGroup();
    process.off('exit', killGroup);
  });
  const stop = () => {
    server.kill();
    setTimeout(killGroup, 3000).unref();
    return ended;
  };
  return { url: await address(server), pid: server.pid, ended, stop };
}

function address(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        log = (log + chunk).slice(-10_000);
        const listening = /listening on (http:\S+)\s/.exec(log);
        if (listening) resolve(listening[1]);
      });
    }
    server.on('exit', () => reject(new Error(`VS Code did not start.\n${log}`)));
  });
}

function commandLine(profile, extensions = path.join(profile, 'extensions')) {
  const { node, entry } = installVsCode();
  const args = [entry, '--config', path.join(profile, 'config.yaml')];
  args.push('--user-data-dir', path.join(profile, 'data'), '--extensions-dir', extensions);

  // code-server keeps its own logs under XDG_DATA_HOME, and has no marketplace without a gallery.
  const env = { ...process.env, XDG_DATA_HOME: profile, EXTENSIONS_GALLERY: '{}' };
  // These would override the address or the password, or hand the call to a surrounding VS Code.
  for (const name of ['PORT', 'CODE_SERVER_HOST', 'HASHED_PASSWORD', 'VSCODE_IPC_HOOK_CLI']) {
    delete env[name];
  }
  return { node, args, env };
}
