import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const userFolder = (variable, fallback) =>
  path.join(process.env[variable] || path.join(os.homedir(), fallback), 'sandblaster-gf');

/** Downloads, shared by every checkout. Safe to delete. */
export const CACHE = userFolder('XDG_CACHE_HOME', '.cache');
