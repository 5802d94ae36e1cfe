// The token arrives in the link's fragment, which a browser never sends to a server.

/** The server answered, but with a problem. */
export class Refusal extends Error {
  /**
   * @param {string} detail
   * @param {number} status
   */
  constructor(detail, status) {
    super(detail);
    this.status = status;
  }
}

let answeredAt = performance.now();

/** Seconds since the server last answered. */
export const silence = () => (performance.now() - answeredAt) / 1000;

export const hasToken = () => Boolean(sessionStorage.getItem("token"));

export function takeTokenFromAddress() {
  if (location.hash.includes("token=")) {
    setToken(location.hash);
    history.replaceState(null, "", location.pathname + location.search);
  }
}

/** @param {string} text a token, or a link with one */
export function setToken(text) {
  const token = new URLSearchParams(text.split("#")[1]).get("token") ?? text;
  sessionStorage.setItem("token", token.replace(/[^\x21-\x7e]/g, ""));
}

/**
 * GETs a route, or sends it a body.
 * @template T
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<T>}
 */
export async function api(path, body, method = body ? "PUT" : "GET") {
  const response = await fetch("api/v1" + path, {
    method,
    headers: { Authorization: "Bearer " + sessionStorage.getItem("token"), "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(30_000),
  });
  const answer = await response.json();
  answeredAt = performance.now();
  if (!response.ok) throw new Refusal(answer.detail, response.status);
  return answer;
}
