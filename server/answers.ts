// When a request is answered, and what becomes of one that is cancelled, stale or fails.
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { RenameRefused } from './rename';
import type { Session } from './session';

type AboutFile = { textDocument: { uri: string } } | { item: { uri: string } } | { uri: string };
type Feature<P, R> = (path: string, params: P) => R | undefined;
type Handler<P, R> = (params: P, token: CancellationToken) => R;

function uriIn(params: AboutFile): string {
  if ('uri' in params) return params.uri;
  return 'item' in params ? params.item.uri : params.textDocument.uri;
}

export class Answers {
  constructor(private readonly session: Session) {}

  /** For what the user is waiting for. A feature that fails gives no answer, and the log says why. */
  now<P extends AboutFile, R>(feature: Feature<P, R>): Handler<P, R | null> {
    return (params, token) => {
      if (token.isCancellationRequested) {
        throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      }
      try {
        return feature(this.session.workspace.documents.pathOf(uriIn(params)), params) ?? null;
      } catch (error) {
        if (error instanceof RenameRefused) {
          throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        }
        this.session.logFailure(error);
        return null;
      }
    };
  }

  /** For what editors ask unbidden after each edit. It waits for diagnostics, and lapses with its text. */
  later<P extends AboutFile, R>(feature: Feature<P, R>): Handler<P, Promise<R | null>> {
    const { publisher, workspace } = this.session;
    const { documents } = workspace;
    return async (params, token) => {
      const path = documents.pathOf(uriIn(params));
      const version = documents.versionOf(path);
      await publisher.settled();
      if (documents.versionOf(path) !== version && !token.isCancellationRequested) {
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      }
      return this.now(feature)(params, token);
    };
  }
}
