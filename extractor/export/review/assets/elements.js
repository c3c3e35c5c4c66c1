"use strict";
// What the other scripts share. A document's words enter the page only as text nodes.

const data = JSON.parse(document.getElementById("data").textContent);
const words = data.words.script;
const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

function figure(value) {
  const [whole, fraction] = value.split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, "\u202f").replace("-", "−");
  return fraction ? grouped + (data.language === "ru" ? "," : ".") + fraction : grouped;
}

function placeName(place) {
  if (place.line) return `${words.line} ${place.line}`;
  if (place.page) return `${words.page} ${place.page}`;
  if (place.row) return `${place.sheet ?? `${words.table} ${place.table}`}, ${words.row} ${place.row}`;
  return place.paragraph ? `${words.paragraph} ${place.paragraph}` : words.document;
}

