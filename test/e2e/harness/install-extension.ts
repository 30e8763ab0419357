import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { packageExtension } from '../../../scripts/support/vsix.mjs';
import { installExtension } from '../../../scripts/vscode/server.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    extensions: string;
  }
}

/** Packages the .vsix and installs it once, for all the test files. */
export function setup(project: TestProject) {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-e2e-'));
  const extensions = path.join(profile, 'extensions');
  installExtension(packageExtension(path.join(profile, 'extension.vsix')), { profile, extensions });
  project.provide('extensions', extensions);
  return () => fs.rmSync(profile, { recursive: true, force: true });
}
