import { showAlarms } from "./alarms.js";
import { showDay } from "./day.js";
import { byId, setText } from "./dom.js";
import { get, listen, setToken, token } from "./hub.js";
import { showCommands, showNodes } from "./nodes.js";
import { showSignal } from "./signal.js";
import { showLesson } from "./teaching.js";

const version = 1;
const longestSilence = 10000;
const retryAfter = 1000;

let socket;
let timer;

function showLink(isLive, isLost) {
  Object.assign(byId("link"), { className: `badge ${isLive ? "good" : "bad"}`, textContent: isLive ? "Live" : "Not connected" });
  byId("lost").hidden = !isLost;
  document.body.classList.toggle("stale", isLost);
}

function showLive(live) {
  if (live.version !== version) {
    location.reload();
    return;
  }

  watch();
  showLink(true, false);
  byId("login").hidden = true;
  document.querySelector("main").hidden = false;
  setText(byId("notice"), live.notice ?? "");
  [showAlarms, showNodes, showCommands, showDay, showSignal, showLesson].forEach(showPart => showPart(live));
}

// A page that has lost its hub must not look like a quiet day.
function lose() {
  if (socket) {
    socket.onclose = null;
    socket.close();
  }

  showLink(false, true);
  document.title = "Not connected · SailNode";
  clearTimeout(timer);
  timer = setTimeout(connect, retryAfter);
}

function watch() {
  clearTimeout(timer);
  timer = setTimeout(lose, longestSilence);
}

function askForToken() {
  showLink(false, false);
  document.querySelector("main").hidden = true;
  byId("login").hidden = false;
  setText(byId("login-error"), token() ? "That is not this hub's token." : "");
}

// A socket that is refused does not say why, so a plain request goes first.
async function connect() {
  let live;
  try {
    live = await get("live");
  } catch (error) {
    (error.status === 401 ? askForToken : lose)();
    return;
  }

  socket = listen("live", showLive);
  socket.onclose = lose;
  showLive(live);
}

byId("login").onsubmit = event => {
  event.preventDefault();
  setToken(byId("token").value);
  connect();
};

connect();
