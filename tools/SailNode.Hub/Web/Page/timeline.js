import { clock, duration, element, exactClock } from "./dom.js";

const minute = 60000;
const tickMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const tickPixels = 80;

function period(day, lanes, moments, range) {
  const end = Math.min(day.now, day.until);
  const first = Math.min(end - minute, moments.at(-1)?.time ?? end, ...lanes.map(lane => lane.spans[0]?.start ?? end));
  return range === "day" ? [day.from, day.until] : [Math.max(day.from, range === "hour" ? end - 60 * minute : Math.floor(first / minute) * minute), end];
}

/** A lane for each kind of state, one for the events (the newest first), and the time axis. */
export function timeline(day, lanes, moments, range, width) {
  if (lanes.length + moments.length === 0) {
    return [];
  }

  const [from, until] = period(day, lanes, moments, range);
  const share = length => `${(100 * length / (until - from)).toFixed(3)}%`;
  const lane = (title, pieces) => element("div", {}, element("h3", {}, title), element("div", "lane", ...pieces));
  const stretches = ({ spans, colourOf }) => spans.filter(span => span.end > from).map(({ label, start, end }) => element("i", {
    title: `${label}: ${exactClock(start)}, ${duration(end - start)}`,
    style: { left: share(start - from), width: share(end - start), background: colourOf(label) },
  }));

  // Alarms are drawn last, on top.
  const marks = moments.filter(event => event.time >= from).sort((one, other) => one.isAlarm - other.isAlarm).map(event => element("i", {
    className: `mark ${event.tone}`,
    title: `${event.text}: ${exactClock(event.time)}, ${event.node}`,
    style: { left: share(event.time - from) },
  }));

  const step = minute * (tickMinutes.find(minutes => minutes * minute / (until - from) * width >= tickPixels) ?? tickMinutes.at(-1));
  const ticks = [];
  for (let time = day.from + Math.ceil((from - day.from) / step) * step; (until - time) / (until - from) * width > tickPixels * 0.8; time += step) {
    ticks.push(element("span", { style: { left: share(time - from) } }, clock(time)));
  }

  return [...lanes.map(each => lane(each.title, stretches(each))), lane("Commands and other events; alarms in red", marks), element("div", "axis", ...ticks)];
}
