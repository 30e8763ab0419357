import { chromium } from 'playwright-core';
import { findOnPath } from '../../../scripts/support/commands.mjs';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A headless Chromium that can reach loopback and nothing else. */
export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ?? findOnPath('chromium', 'chromium-browser');
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: ['--disable-gpu', '--no-first-run', ...OFFLINE],
  });
}
