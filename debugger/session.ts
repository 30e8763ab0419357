// The one place that knows the transport: it hands each request to its row in `REQUESTS`.
import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Adapter } from './adapter';
import { REQUESTS } from './requests';

/** The requests whose failure no other part of an editor shows. */
const ANNOUNCED_FAILURES = new Set(['launch', 'restart']);

export class Session extends DebugSession {
  private readonly adapter = new Adapter({
    send: (event, body) => this.sendEvent(new Event(event, body)),
    leave: () => this.shutdown(),
  });
  private queue = Promise.resolve();

  override shutdown(): void {
    this.adapter.stop();
    super.shutdown();
  }

  /** A turn of the event loop between requests lets a step finish before the next is looked at. */
  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.queue = this.queue.then(() => {
      void this.answer(request);
      return new Promise((next) => setImmediate(next));
    });
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const response: DebugProtocol.Response = new Response(request);
    try {
      if (!Object.hasOwn(REQUESTS, command)) throw new Error(`'${command}' is not supported`);
      const body = REQUESTS[command](this.adapter, (request.arguments ?? {}) as never);
      response.body = body instanceof Promise ? await (body as Promise<object>) : body;
    } catch (error) {
      const { message } = error as Error;
      const showUser = ANNOUNCED_FAILURES.has(command);
      // The text goes in as a variable, because a format's braces have a meaning.
      const details = { id: 1, format: '{_text}', variables: { _text: message }, showUser };
      Object.assign(response, { success: false, message, body: { error: details } });
    }
    this.sendResponse(response);
    this.adapter.answered();
  }
}
