"use strict";
// The report's data, and helpers that build elements. Text only ever enters as text nodes.

const REPORT = JSON.parse(document.getElementById("data").textContent);

// Classes take Okabe and Ito's colour-blind-safe hues; signs take the paper's red and blue.
const CLASS_COLOURS = ["#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#d55e00", "#0072b2", "#666666"];
const FOR = "#c1272d";
const AGAINST = "#2166ac";
const INK = "#1f2933";
const MUTED = "#59636e";
const FAINT = "#e6e9ed";

const classColour = (index) => (REPORT.target ? [FOR, AGAINST][index] : CLASS_COLOURS[index % CLASS_COLOURS.length]);
const signColour = (value) => (value >= 0 ? FOR : AGAINST);
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const short = (value) => String(Number(value.toPrecision(3))).replaceAll("-", "−");
const signed = (value) => (value > 0 ? "+" : "") + short(value);
const count = (n, noun, plural = `${noun}s`) => `${n.toLocaleString("en")} ${n === 1 ? noun : plural}`;
const channelName = (channel) => REPORT.channelNames[channel] ?? `channel ${channel}`;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const largestSize = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;

/** A label such as 1 or + does not read as a name on its own. */
function className(index) {
  const name = REPORT.classes[index];
  return /\p{L}{2}/u.test(name) ? name : `class ${name}`;
}

function clip(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

function fill(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  children.flat(Infinity).filter((child) => child || child === 0).forEach((child) => element.append(child));
  return element;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function classTag(index) {
  const swatch = html("span", { class: "swatch", style: `background:${classColour(index)}` });
  return html("span", {}, swatch, className(index));
}

const note = (...text) => html("p", { class: "note" }, text);
const notice = (...text) => html("p", { class: "notice" }, text);
const lead = (...text) => html("p", { class: "lead" }, text);

/** A captioned picture with a button that saves it. */
function figure(caption, picture, ...notes) {
  const save = html("button", { class: "save", type: "button" }, "Save SVG");
  const title = html("figcaption", {}, caption);
  const card = html("figure", { class: "card" }, title, save, picture, notes);
  picture.setAttribute("aria-label", title.textContent);
  save.addEventListener("click", () => {
    const text = new XMLSerializer().serializeToString(card.querySelector("svg"));
    const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    const name = title.textContent.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
    html("a", { href, download: `${name}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
  return card;
}

/** Fills the page with names and values at its head, and sections of an id, a title and a function for the content. */
function showPage(facts, sections) {
  document.getElementById("facts").append(...facts.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  for (const [id, title, content] of sections) {
    document.getElementById("contents").append(html("a", { href: `#${id}` }, title));
    document.getElementById("page").append(html("section", { id }, html("h2", {}, title), content()));
  }
}
