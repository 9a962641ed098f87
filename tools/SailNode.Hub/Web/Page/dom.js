// Names come from users, so everything is built from elements and text, never from markup.

export const byId = id => document.getElementById(id);

export function element(tag, properties, ...children) {
  const { style, ...rest } = typeof properties === "string" ? { className: properties } : properties;
  const made = Object.assign(document.createElement(tag), rest);
  Object.assign(made.style, style);
  made.append(...children.filter(child => child || child === 0));
  return made;
}

export const table = (headings, rows) => element("table", {},
  element("tr", {}, ...headings.map(heading => element("th", {}, heading))),
  ...rows.map(row => element("tr", {}, ...row.map(cell => element("td", {}, ...[cell].flat())))));

/** Replaces only the children that differ, so that a button stays under the finger that presses it. */
export function show(parent, children) {
  children.forEach((child, at) => {
    const old = parent.children[at];
    if (!old) {
      parent.append(child);
    } else if (!old.isEqualNode(child)) {
      old.replaceWith(child);
    }
  });
  [...parent.children].slice(children.length).forEach(old => old.remove());
}

export function setText(target, text) {
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

/** Fills a drop-down from pairs of value and text, and keeps the choice if it is still there. */
export function offer(select, options, chosen = select.length ? select.value : null) {
  show(select, options.map(([value, text]) => new Option(text, value)));
  if (select.value !== chosen && options.some(([value]) => value === chosen)) {
    select.value = chosen;
  }
}

const minutes = new Intl.DateTimeFormat([], { hour: "2-digit", minute: "2-digit" });
const seconds = new Intl.DateTimeFormat([], { timeStyle: "medium" });
const dated = new Intl.DateTimeFormat([], { dateStyle: "medium", timeStyle: "short" });

export const clock = time => minutes.format(time);
export const exactClock = time => seconds.format(time);
export const moment = (time, now) => (new Date(time).toDateString() === new Date(now).toDateString() ? seconds : dated).format(time);
export const percent = share => `${Math.round(share * 100)}%`;

export function duration(milliseconds) {
  const s = Math.max(0, Math.round(milliseconds / 1000)), min = Math.floor(s / 60), h = Math.floor(min / 60);
  return s < 60 ? `${s} s` : min < 60 ? `${min} min` : h < 48 ? `${h} h ${min % 60} min` : `${Math.floor(h / 24)} days`;
}
