"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const [scriptPane, rustPane, tip] = ["script", "rust", "tip"].map(byId);
const linesOf = new Map([scriptPane, rustPane].map((pane) => [pane, all(".line", pane)]));
const findings = all("#findings li");
const paneOf = (line) => line.closest(".pane");

const originsOf = (rustLine) => rustLine.dataset.from.split(" ").filter(Boolean).map(byId).filter(Boolean);
const rustOf = new Map(linesOf.get(scriptPane).map((line) => [line, []]));
for (const line of linesOf.get(rustPane)) {
  originsOf(line).forEach((origin) => rustOf.get(origin).push(line));
}
const counterpartsOf = (line) => rustOf.get(line) ?? originsOf(line);

let current = null;
let currentFinding = -1;

// Each pane is one stop for the Tab key: the line that was last visited in it.
function makeTabStop(line) {
  all(".line[tabindex]", paneOf(line)).forEach((other) => other !== line && other.removeAttribute("tabindex"));
  line.tabIndex = 0;
}

// A function may have several copies. The one that is nearest to the view is meant.
function nearestCounterpart(line) {
  const distance = (other) => Math.abs(other.getBoundingClientRect().top - line.getBoundingClientRect().top);
  const starts = counterpartsOf(line).filter((other, index, others) => other.previousElementSibling !== others[index - 1]);
  const isNewCopy = (other, index) => index === 0 || !isInSameItem(starts[index - 1], other);
  return starts.filter(isNewCopy).sort((a, b) => distance(a) - distance(b))[0];
}

// A blank line parts one item from the next.
function isInSameItem(first, last) {
  let line = first;
  while (line && line !== last && line.textContent !== "") line = line.nextElementSibling;
  return line === last;
}

function mark(line) {
  current = line;
  const counterparts = counterpartsOf(line);
  const fellows = paneOf(line) === rustPane ? (rustOf.get(counterparts[0]) ?? []) : [];
  const marked = [line, ...counterparts, ...fellows];
  const caused = findings.filter((finding) => marked.includes(byId(finding.dataset.line)));
  all(".marked").forEach((element) => element.classList.remove("marked"));
  [...marked, ...caused].forEach((element) => element.classList.add("marked"));
  caused[0]?.scrollIntoView({ block: "nearest" });
  makeTabStop(line);
  byId("status").textContent = describe(line, counterparts);

  const counterpart = nearestCounterpart(line);
  if (!counterpart) return;
  makeTabStop(counterpart);
  const depth = (element) => element.getBoundingClientRect().top - paneOf(element).getBoundingClientRect().top;
  paneOf(counterpart).scrollTop += depth(counterpart) - depth(line);
  counterpart.scrollIntoView({ block: "nearest" });
}

function describe(line, counterparts) {
  const count = counterparts.length;
  if (paneOf(line) === rustPane) {
    return count ? `From line ${counterparts[0].dataset.number} of the script` : "From no one line of the script";
  }
  return `Line ${line.dataset.number} has ${count || "no"} line${count === 1 ? "" : "s"} of Rust`;
}

function visit(line) {
  if (!line) return;
  line.scrollIntoView({ block: "nearest" });
  mark(line);
  line.focus({ preventScroll: true });
}

function visitFinding(index) {
  if (findings.length === 0) return;
  currentFinding = (index + findings.length) % findings.length;
  visit(byId(findings[currentFinding].dataset.line));
  findings[currentFinding].scrollIntoView({ block: "nearest" });
}

function stepLine(step) {
  const lines = linesOf.get(current ? paneOf(current) : scriptPane);
  visit(lines[current ? Math.max(0, Math.min(lines.length - 1, lines.indexOf(current) + step)) : 0]);
}

function stepName(step) {
  const names = current ? all("[data-type]", current) : [];
  const index = names.indexOf(document.activeElement);
  const name = names.at(index < 0 ? Math.min(step, 0) : (index + step) % names.length);
  if (!name) return;
  name.tabIndex = -1;
  name.focus();
}

function showType(name) {
  all("[aria-describedby]").forEach((element) => element.removeAttribute("aria-describedby"));
  tip.hidden = !name;
  if (!name) return;
  name.setAttribute("aria-describedby", tip.id);
  tip.textContent = name.dataset.type;
  const box = name.getBoundingClientRect();
  const above = box.top - tip.offsetHeight - 6;
  tip.style.left = `${Math.max(4, Math.min(box.left - 9, innerWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${above < 4 ? box.bottom + 6 : above}px`;
}

const keys = new Map(Object.entries({
  ArrowDown: () => stepLine(1),
  ArrowUp: () => stepLine(-1),
  Home: () => stepLine(-Infinity),
  End: () => stepLine(Infinity),
  ArrowRight: () => stepName(1),
  ArrowLeft: () => stepName(-1),
  Enter: () => visit(current && nearestCounterpart(current)),
  Escape: () => showType(null),
  n: () => visitFinding(currentFinding + 1),
  p: () => visitFinding(Math.max(currentFinding, 0) - 1),
}));

document.addEventListener("keydown", (event) => {
  const isForControl = event.key === "Enter" && event.target.closest("a, button");
  if (!keys.has(event.key) || isForControl || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
  event.preventDefault();
  keys.get(event.key)();
});

document.addEventListener("click", (event) => {
  const closest = (selector) => event.target.closest(selector);
  const finding = closest("#findings li") ?? byId(closest("[data-finding]")?.dataset.finding);
  if (closest("a")) {
    event.preventDefault();
    visit(byId(closest("a").hash.slice(1)));
  } else if (finding) {
    visitFinding(findings.indexOf(finding));
  } else if (closest(".line")) {
    mark(closest(".line"));
    // Moving the focus would drop a selection that was just made.
    if (getSelection().isCollapsed) current.focus({ preventScroll: true });
  }
});

document.addEventListener("focusin", ({ target }) => {
  if (target.matches(".line:focus-visible") && target !== current) mark(target);
  showType(target.closest("[data-type]") ?? document.querySelector("[data-type]:hover"));
});
document.addEventListener("mouseover", ({ target }) => showType(target.closest("[data-type]")));
scriptPane.addEventListener("scroll", () => showType(document.querySelector("[data-type]:focus")));

byId("theme").addEventListener("click", () => {
  const root = document.documentElement.dataset;
  const isDark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = isDark ? "light" : "dark";
});

linesOf.forEach((lines) => lines[0] && makeTabStop(lines[0]));
