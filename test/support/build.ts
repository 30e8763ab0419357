import { execFileSync } from 'node:child_process';

/** Tests of the command line and the protocols drive the built `sbs`, so it must be current. */
export function setup() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}
