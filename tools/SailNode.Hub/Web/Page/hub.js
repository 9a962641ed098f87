// Requests to the hub. The token is kept for this origin alone; a cookie would go to every port of the host.

export class Refusal extends Error {
  constructor(status, cause) {
    super(cause);
    this.status = status;
  }
}

export const token = () => localStorage.getItem("token") ?? "";
export const setToken = text => localStorage.setItem("token", text.replace(/[^a-z0-9]/gi, ""));

async function request(path, options = {}) {
  const headers = { "Content-Type": "application/json", ...(token() && { Authorization: `Bearer ${token()}` }) };
  const response = await fetch(`api/${path}`, { ...options, headers, signal: AbortSignal.timeout(30000) });
  if (!response.ok) {
    throw new Refusal(response.status, await response.text());
  }

  return response;
}

export const get = async path => (await request(path)).json();

/** Says in the given element why it failed, if it does. */
export async function post(path, body, errorLine) {
  errorLine.textContent = "";
  try {
    await request(path, { method: "POST", body: JSON.stringify(body) });
  } catch (error) {
    errorLine.textContent = `Not done: ${(error instanceof Refusal && error.message) || "the hub does not answer"}.`;
  }
}

export function listen(path, onMessage) {
  const address = new URL(`api/${path}`, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  const socket = new WebSocket(address, ["sailnode", token()].filter(Boolean));
  socket.onmessage = message => onMessage(JSON.parse(message.data));
  return socket;
}
