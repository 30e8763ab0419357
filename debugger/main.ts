import { Session } from './session';

/** Speaks the Debug Adapter Protocol on the standard streams, until the client leaves. */
export function startDebugAdapter(): void {
  new Session().start(process.stdin, process.stdout);
}
