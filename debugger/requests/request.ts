import type { Adapter } from '../adapter';

/** Requests by name. Each gives the body of its response, or throws an `Error` to refuse. */
export type Requests = Readonly<Record<string, (adapter: Adapter, args: never) => object | void>>;

/** The body of one of the protocol's responses. */
export type Body<Response extends { body?: unknown }> = NonNullable<Response['body']>;
