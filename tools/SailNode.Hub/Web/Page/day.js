import { alarmTitle } from "./alarms.js";
import { byId, clock, element, moment, offer, setText, show, table } from "./dom.js";
import { get } from "./hub.js";
import { spell } from "./nodes.js";
import { timeline } from "./timeline.js";

const titles = { activity: "Activity", exercise: "Exercise", hand: "Hand activity" };
const transitions = "transitions";
const activityColours = new Map(Object.entries({
  lying: "#6f5bb5", sitting: "#3f8fd2", standing: "#2aa198", walking: "#e6b020", upstairs: "#e07b28", downstairs: "#a8622f", running: "#d6477e", [transitions]: "#9aa3b0",
}));
const palette = [...activityColours.values()];
const momentsListed = 200;
const refreshAfter = 5000;
const shortestInterval = 500;

let live;
let day;
let asked = { at: -Infinity };
let isAsking = false;

const kindOf = (state, label) => state.type === "activity" && label.includes("-to-") ? transitions : label;

function colours(state) {
  const inOrderOfAppearance = [...new Set(state.spans.map(span => kindOf(state, span.label)))];
  return label => (state.type === "activity" && activityColours.get(kindOf(state, label))) || palette[inOrderOfAppearance.indexOf(kindOf(state, label)) % palette.length];
}

function totals(state) {
  const kinds = new Map();
  for (const total of state.totals) {
    const label = kindOf(state, total.label), sum = kinds.get(label) ?? { minutes: 0, times: 0, lastAt: 0 };
    kinds.set(label, { label, minutes: sum.minutes + total.minutes, times: sum.times + total.times, lastAt: Math.max(sum.lastAt, total.lastAt) });
  }

  return [...kinds.values()];
}

function current({ type, current: label, from, spans }) {
  const isKnown = label !== null && label !== "none";
  const remark = label === null ? ["the node is silent, unworn or faulty"] : [
    isKnown && spans.length && `since ${spans.at(-1).start > day.from ? clock(spans.at(-1).start) : "before midnight"}`,
    from && (from === "waist" ? "from the waist alone" : `from ${from.replace("+", " and ")}`),
  ];
  return element("p", {},
    element("span", "current", isKnown ? label : label === null || type === "activity" ? "not known" : "none"),
    element("span", "muted", remark.filter(Boolean).join(", ")));
}

function stateCard({ node, state, colourOf }) {
  const rows = totals(state).map(total => [
    [element("i", { className: "swatch", style: { background: colourOf(total.label) } }), total.label],
    total.minutes.toFixed(total.minutes < 10 ? 1 : 0), total.times, clock(total.lastAt),
  ]);
  return element("div", `state ${state.type}`,
    element("div", {}, element("h3", {}, `${titles[state.type]} · ${node}`), day.now < day.until && current(state)),
    rows.length > 0 && table(["", "Minutes", "Times", "Last"], rows));
}

function describe(event) {
  const text = event.isAlarm ? alarmTitle(event)
    : event.type === "repetitions" ? `${event.label} × ${event.count}`
    : event.type === "command" ? event.label
    : event.type === "health" ? spell(event.label)
    : spell(event.type).replace("cancelled", "cancelled by wearer");
  return { ...event, text, tone: event.isAlarm ? "bad" : event.type === "fall-warning" || (event.type === "health" && event.code === 1) ? "caution" : "" };
}

function draw() {
  const states = day.nodes.flatMap(node => node.states.map(state => ({ node: node.name, state, colourOf: colours(state) })));
  const moments = day.nodes.flatMap(node => node.moments).map(describe).sort((one, other) => other.time - one.time);
  setText(byId("day-title"), [day.now < day.until ? "Today" : day.date, byId("wearer").hidden && byId("wearer").value].filter(Boolean).join(" · "));
  show(byId("states"), states.length ? states.map(stateCard) : [element("p", "muted", "No activity, exercise or hand activity has been reported.")]);
  const lanes = states.map(({ node, state, colourOf }) => ({ title: `${titles[state.type]} · ${node}`, spans: state.spans, colourOf }));
  show(byId("timeline"), timeline(day, lanes, moments, byId("range").value, byId("timeline").clientWidth));
  byId("happenings").hidden = moments.length === 0;
  setText(byId("happenings").firstChild, moments.length > momentsListed ? `The latest ${momentsListed} of ${moments.length} events` : `Events (${moments.length})`);
  show(byId("moments"), moments.slice(0, momentsListed).map(event => element("li", {},
    element("strong", event.tone, event.text),
    element("span", "muted grow", [event.node, event.detail].filter(Boolean).join(" · ")),
    element("span", "muted", moment(event.time, day.from)))));
}

async function refresh() {
  const date = byId("date").value || live.today, query = `day?${new URLSearchParams({ wearer: byId("wearer").value, date })}`;
  const age = performance.now() - asked.at;
  const isDue = query !== asked.query || (date === live.today && age > (live.lastEventId === asked.lastEventId ? refreshAfter : shortestInterval));
  if (isAsking || !isDue || document.hidden) {
    return;
  }

  isAsking = true;
  asked = { query, lastEventId: live.lastEventId, at: performance.now() };
  const answer = await get(query).catch(() => null);
  isAsking = false;
  if (answer) {
    day = answer;
    draw();
  } else {
    asked.query = null;
  }
}

export function showDay(latest) {
  // A page that is left on today follows it past midnight.
  if (latest.today !== live?.today && (!live || byId("date").value === live.today)) {
    byId("date").value = latest.today;
  }

  live = latest;
  byId("date").max = live.today;
  const wearers = [...new Set(live.nodes.map(node => node.wearer))].sort((one, other) => !one - !other || one.localeCompare(other));
  offer(byId("wearer"), wearers.map(wearer => [wearer, wearer || "Nodes without a wearer"]));
  byId("wearer").hidden = wearers.length < 2;
  refresh();
}

byId("wearer").onchange = byId("date").onchange = refresh;
byId("range").onchange = window.onresize = () => day && draw();
