import { byId, offer, setText } from "./dom.js";
import { listen } from "./hub.js";

const secondsShown = 10;
const longestStep = 0.05;
const longestSilence = 3000;
const axes = [["x", "#d6477e"], ["y", "#2aa198"], ["z", "#3f8fd2"]];
const panels = [{ title: "Acceleration", unit: "g", column: 1, least: 2 }, { title: "Turn rate", unit: "°/s", column: 4, least: 125 }];
const canvas = byId("signal");

// An address that ends in #signal=NAME opens with that node's plot.
let wished = new URLSearchParams(location.hash.slice(1)).get("signal");
let socket;
let streaming = "";
let rows = [];
let heardAt = -Infinity;
let isDrawDue = false;

function drawPanel(pen, { title, unit, column, least }, top, height, width) {
  const peak = Math.max(least, ...rows.map(row => Math.max(...row.slice(column, column + axes.length).map(Math.abs))));
  const limit = least * 2 ** Math.ceil(Math.log2(peak / least)), half = (height - 26) / 2, middle = top + 20 + half, end = rows.at(-1)[0];
  const style = getComputedStyle(canvas);
  pen.strokeStyle = style.getPropertyValue("--line");
  pen.strokeRect(0.5, middle - half, width - 1, half);
  pen.strokeRect(0.5, middle, width - 1, half);
  pen.fillStyle = style.getPropertyValue("--muted");
  pen.fillText(`${title}, ±${limit} ${unit}, last ${secondsShown} s`, 0, top + 14);
  axes.forEach(([name, colour], axis) => {
    pen.fillStyle = pen.strokeStyle = colour;
    pen.fillText(name, width - 42 + 16 * axis, top + 14);
    pen.beginPath();
    rows.forEach((row, at) => {
      const isJoined = at > 0 && row[0] - rows[at - 1][0] < longestStep;
      pen[isJoined ? "lineTo" : "moveTo"](width * (1 - (end - row[0]) / secondsShown), middle - half * row[column + axis] / limit);
    });
    pen.stroke();
  });
}

function draw() {
  isDrawDue = false;
  canvas.hidden = rows.length === 0;
  if (!canvas.hidden) {
    const { clientWidth: width, clientHeight: height } = canvas;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = Object.assign(canvas.getContext("2d"), { font: "13px system-ui, sans-serif", lineWidth: 1.3 });
    pen.scale(devicePixelRatio, devicePixelRatio);
    panels.forEach((panel, at) => drawPanel(pen, panel, at * height / panels.length, height / panels.length, width));
  }
}

function take(block) {
  // Earlier than the last: a packet that came late or, if by much, a node that has restarted.
  const behind = rows.length ? rows.at(-1)[0] - block[0][0] : -1;
  if (behind < 0 || behind > 2) {
    rows = [...(behind < 0 ? rows : []), ...block].filter(row => row[0] >= block.at(-1)[0] - secondsShown);
  }

  heardAt = performance.now();
  if (!isDrawDue) {
    isDrawDue = true;
    requestAnimationFrame(draw);
  }
}

// Streaming costs the node's battery, so it lasts only while someone can see it.
function follow() {
  const node = document.hidden ? "" : byId("signal-node").value;
  if (node !== streaming || socket?.readyState === WebSocket.CLOSED) {
    socket?.close();
    socket = node ? listen(`signal?${new URLSearchParams({ node })}`, take) : null;
    [streaming, rows, heardAt] = [node, [], -Infinity];
    draw();
  }

  setText(byId("signal-note"), !node ? "Choose a node to see what its sensor feels. It streams only while this page is in view."
    : performance.now() - heardAt > longestSilence ? `Waiting for samples from ${node}.` : "");
}

export function showSignal({ nodes }) {
  offer(byId("signal-node"), [["", "Off"], ...nodes.map(node => [node.name, node.name])], wished ?? undefined);
  wished = nodes.length ? null : wished;
  follow();
}

byId("signal-node").onchange = document.onvisibilitychange = follow;
