// The transport. Features are plain functions of a file's context; session.ts and requests.ts
// connect them to the protocol.
import { createConnection } from 'vscode-languageserver/node';
import { answerRequests } from './requests';
import { Session } from './session';

/** Serves until the editor says `exit`, closes the pipe or dies. */
export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  answerRequests(connection, new Session(connection));
  connection.listen();
}
