import { byId, element, moment, show } from "./dom.js";
import { post } from "./hub.js";

const titles = { "fall": "Fall", "still-lying": "Still lying after a fall", "help": "Call for help" };

let newest = 0;
let audio;
let beepedAt = 0;

export function alarmTitle({ type, label }) {
  const direction = type === "fall" && label.replace(/^fall-?/, "");
  return titles[type] + (direction ? ` (${direction})` : "");
}

export function showAlarms({ alarms, nodes, now }) {
  byId("alarms").hidden = alarms.length === 0;
  document.title = alarms.length ? `(${alarms.length}) ALARM · SailNode` : "SailNode";
  show(byId("alarm-list"), alarms.map(({ event, cancelledAt }) => {
    const wearer = nodes.find(node => node.name === event.node)?.wearer;
    return element("li", "alarm",
      element("div", {},
        element("h2", {}, `${alarmTitle(event)}: ${wearer || event.node}`),
        element("p", {}, [moment(event.time, now), `node ${event.node}`, `alarm ${event.id}`, event.detail].filter(Boolean).join(" · ")),
        cancelledAt && element("p", "cancelled", `Cancelled by wearer at ${moment(cancelledAt, now)}. Check on them all the same.`)),
      element("button", { value: event.id, onclick: () => acknowledge(event.id) }, "Acknowledge"));
  }));

  const latest = alarms.at(-1)?.event.id ?? 0;
  if (latest > newest) {
    newest = latest;
    scrollTo(0, 0);
  }

  if (alarms.length && Date.now() - beepedAt > 1500) {
    beep();
  }
}

function acknowledge(id) {
  localStorage.setItem("carer", byId("carer").value);
  post("acknowledge", { id, by: byId("carer").value }, byId("alarm-error"));
}

function beep() {
  if (audio && byId("sound").checked) {
    const tone = new OscillatorNode(audio, { frequency: 880 });
    tone.connect(audio.destination);
    tone.start();
    tone.stop(audio.currentTime + 0.3);
    beepedAt = Date.now();
  }
}

// A browser makes sound only after a click, so the box starts empty whatever it remembers.
byId("sound").checked = false;
byId("sound").onchange = () => {
  audio ??= new AudioContext();
  beep();
};
byId("carer").value = localStorage.getItem("carer") ?? "";
