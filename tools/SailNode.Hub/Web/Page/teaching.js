import { byId, element, offer, percent, setText, show, table } from "./dom.js";
import { post } from "./hub.js";

let buzzedFor = 0;

function review({ reviews, warnings }) {
  const rows = reviews.map(gesture => [
    gesture.name, gesture.code, percent(gesture.recall), gesture.confusedWith ? `${gesture.confusedWith} (${percent(gesture.confusedShare)})` : "none",
  ]);
  return rows.length === 0 ? [] : [
    table(["Gesture", "Code", "Heard", "Taken for"], rows),
    element("p", "muted", "From varied copies of your repetitions; try the gestures to be sure."),
    ...warnings.map(warning => element("p", "caution", warning)),
  ];
}

export function showLesson({ lesson, nodes }) {
  const pupils = nodes.filter(node => node.canBeTaught), status = lesson?.status, isOn = Boolean(status) && !status.isOver;
  offer(byId("pupil"), pupils.length ? pupils.map(node => [node.name, node.name]) : [["", "No finger or wrist node"]]);
  byId("start").disabled = pupils.length === 0;
  byId("plan").hidden = isOn;
  byId("lesson").hidden = !status;
  if (!status) {
    return;
  }

  const isDeciding = status.phase === "deciding";
  setText(byId("prompt"), status.text);
  byId("prompt").className = status.phase;
  Object.assign(byId("progress"), { value: status.share, hidden: !isOn || isDeciding });
  show(byId("review"), review(status));
  byId("again").hidden = !isDeciding || status.doubtful.length === 0;
  byId("send").hidden = !isDeciding;
  byId("stop").hidden = !isOn;
  if (status.phase === "perform" && status.prompt !== buzzedFor && navigator.userActivation?.hasBeenActive) {
    buzzedFor = status.prompt;
    navigator.vibrate?.(80);
  }
}

byId("plan").onsubmit = event => {
  event.preventDefault();
  const gestures = byId("gestures").value.split("\n").filter(line => line.trim());
  post("lesson", { node: byId("pupil").value, gestures, keep: byId("keep").checked }, byId("lesson-error"));
};

for (const choice of ["again", "send", "stop"]) {
  byId(choice).onclick = () => post("lesson/choice", { choice }, byId("lesson-error"));
}
