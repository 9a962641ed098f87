import { byId, duration, element, moment, percent, show } from "./dom.js";

export const spell = name => name.replaceAll("-", " ");

const isWell = node => node.isOnline && node.conditions.length === 0;

function badges(node) {
  const link = node.isOnline ? ["good", "online"] : node.lastSeen ? ["bad", "silent"] : ["caution", "never heard"];
  return [...node.conditions.map(condition => ["caution", spell(condition)]), link].map(([tone, text]) => element("span", `badge ${tone}`, text));
}

function facts({ lastSeen, isOnline, report }, now) {
  return [
    lastSeen && `heard ${duration(now - lastSeen)} ago`,
    report?.batteryMillivolts && `battery ${(report.batteryMillivolts / 1000).toFixed(2)} V`,
    isOnline && report && `on for ${duration(report.uptime)}`,
    report?.models.length && `models: ${report.models.join(", ")}`,
    report?.sensorFaults && `sensor faults: ${report.sensorFaults} (latest: ${spell(report.latestFault)})`,
    report?.expired && `commands expired: ${report.expired}`,
    report?.dropped && `events dropped: ${report.dropped}`,
  ].filter(Boolean).join(" · ");
}

export function showNodes({ nodes, now }) {
  const troubledFirst = [...nodes].sort((one, other) => isWell(one) - isWell(other));
  show(byId("nodes"), nodes.length === 0 ? [element("li", "muted", "No node is paired; sailnode pair adds one.")] : troubledFirst.map(node => element("li", {},
    element("strong", {}, node.name),
    element("span", "muted grow", node.wearer ? `${node.role} node, worn by ${node.wearer}` : `${node.role} node`),
    ...badges(node),
    element("span", "muted below", facts(node, now)))));
}

export function showCommands({ commands, now }) {
  show(byId("commands"), commands.length === 0 ? [element("li", "muted", "None yet.")] : commands.map(command => element("li", {},
    element("strong", {}, command.label),
    element("span", "muted grow", `code ${command.code} · ${command.node} · ${percent(command.confidence)}`),
    element("span", "muted", moment(command.time, now)))));
}
