// The HTTP API. Addresses are relative, so the page also works behind a proxy that adds a path.

const TIMEOUT_MS = 15_000;

/** A failed request. Its status is 0 when the server did not answer at all. */
export class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** The JSON answer of a route. Parameters without a value are left out, and an array repeats one. */
export const get = (route, parameters) => send("GET", route, parameters);

/** As `get`, with any method. If the server has a token, the browser adds the one that it asked the reader for. */
export async function send(method, route, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters)
    .flatMap(([name, value]) => [value].flat().map((one) => [name, one]))
    .filter(([, value]) => value != null));
  let response;
  let body;
  try {
    response = await fetch(`api/v1/${route}?${query}`, { method, signal: AbortSignal.timeout(TIMEOUT_MS) });
    body = await response.json();
  } catch {
    throw new ApiError(0, "the server does not answer");
  }
  if (!response.ok) {
    throw new ApiError(response.status, body.error ?? response.statusText);
  }
  return body;
}

/**
 * Turns a refused request into `{error}`, so that only the panel that asked shows it. A temporary failure (no answer,
 * or 503) is rethrown and fails the whole load.
 */
export function refusalAsValue(failure) {
  if (failure instanceof ApiError && failure.status !== 0 && failure.status !== 503) {
    return { error: failure.message };
  }
  throw failure;
}
