#!/usr/bin/env node
// Starts the bundle of cli/main.ts from V8's code cache: compiling it takes longer than a short run.
// The build makes the cache. Any other version of V8 refuses it, and compiles as usual.
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

type Bundle = (load: NodeJS.Require, folder: string) => void;

// The cache keeps this name, so it must not tell where the build ran.
const filename = 'commands.js';
const code = fs.readFileSync(path.join(__dirname, filename), 'utf8');
const cachePath = path.join(__dirname, 'commands.cache');
const cachedData = fs.existsSync(cachePath) ? fs.readFileSync(cachePath) : undefined;
const source = `(function (require, __dirname) {${code}\n})`;

/** The build takes the cache from this, once a run has compiled what runs need. */
export const script = new Script(source, { filename, cachedData });
(script.runInThisContext() as Bundle)(require, __dirname);
