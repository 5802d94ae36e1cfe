// The token arrives in the link's fragment, which a browser never sends to a server.

export function takeTokenFromLink() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token) {
    setToken(token);
    history.replaceState(null, "", location.pathname);
  }
}

export function setToken(token) {
  sessionStorage.setItem("token", token.replace(/[^\x21-\x7e]/g, ""));
}

/** GETs a route, or PUTs a body to it. A refusal throws, with the server's words and the status. */
export async function api(path, body) {
  const response = await fetch("api/v1" + path, {
    method: body ? "PUT" : "GET",
    headers: { Authorization: "Bearer " + sessionStorage.getItem("token"), "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(30_000),
  });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.detail), { status: response.status });
  return answer;
}
