// Requests with `exact=true`, which can take seconds. A view does not wait long for one, and is drawn again when the answer comes.

const PATIENCE_MS = 1500;
const MOST_KEPT = 20;

/** By request: the last answer, and the request that is under way. */
const requests = new Map();

let redraw = () => {};

export function onLateCount(listener) {
  redraw = listener;
}

/** The counted answer, or else the last one to the same request, or null. `ask` is from `throttled`. */
export async function counted(ask, route, parameters) {
  const key = JSON.stringify([route, parameters]);
  const request = requests.get(key) ?? { answer: null, running: null, late: false };
  requests.delete(key);
  requests.set(key, request);
  if (requests.size > MOST_KEPT) {
    requests.delete(requests.keys().next().value);
  }
  request.running ??= ask(route, { ...parameters, exact: true }).catch((failure) => ({ error: failure.message })).then((answer) => {
    const { late } = request;
    Object.assign(request, { answer: answer.error ? null : answer, running: null, late: false });
    if (late && request.answer) {
      redraw();
    }
  });
  await Promise.race([request.running, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  request.late = request.running != null;
  return request.answer;
}
