import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { createProfile, startVsCode } from '../../../scripts/vscode/server.mjs';
import { SAMPLES } from '../../support/paths';
import { launchBrowser } from './browser';
import { Workbench } from './workbench';

export interface WorkbenchOptions {
  /** Added to the workspace, which starts as a copy of the samples. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Opens the folder in Restricted Mode. */
  untrusted?: boolean;
  viewport?: { width: number; height: number };
  /** Picture pixels to a window pixel. */
  scale?: number;
}

const TEST_SETTINGS = {
  'files.autoSave': 'off',
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
  'workbench.editor.enablePreview': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'security.workspace.trust.startupPrompt': 'never',
  // On the GPU the terminal's text is a picture, which a test cannot read.
  'terminal.integrated.gpuAcceleration': 'off',
};

/** One real VS Code, with the packaged extension, for the tests of this file or `describe`. */
export function useWorkbench(options: WorkbenchOptions = {}) {
  const workbench = new Workbench();
  const cleanUps: (() => unknown)[] = [];

  beforeAll(async () => {
    const profile = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-e2e-')));
    cleanUps.push(() => fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
    createProfile(profile, { ...TEST_SETTINGS, ...options.settings });
    const folder = createWorkspace(path.join(profile, 'samples'), options.files);

    const extensions = inject('extensions');
    const server = await startVsCode({ profile, extensions, askForTrust: options.untrusted });
    cleanUps.push(server.stop);
    const browser = await launchBrowser();
    cleanUps.push(() => browser.close());

    const viewport = options.viewport ?? { width: 1400, height: 900 };
    const page = await browser.newPage({
      viewport,
      deviceScaleFactor: options.scale,
      locale: 'en-US',
    });
    await workbench.connect(page, server, folder);
  });

  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    const picture = await workbench.screenshot(`failed-${task.name.replace(/\W+/g, '-')}`);
    console.error(`The window at the failure: ${picture}`);
  });

  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });

  return workbench;
}

function createWorkspace(folder: string, files: WorkbenchOptions['files'] = {}) {
  fs.cpSync(SAMPLES, folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
