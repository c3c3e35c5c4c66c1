// The corrections file, and the form that edits it.

const file = data.file;
const form = byId("editor");
const LISTS = ["document", "rates", "stray_figures"];
const PLACE = ["component", "voltage", "consumer_group", "price_categories", "valid_from", "valid_to"];
const buttons = new Map([...document.querySelectorAll("[data-target]")].map((one) => [+one.dataset.target, one]));
const printed = new Map([...buttons.values()].map((one) => [one, one.classList.contains("value") && one.textContent]));
let saved = JSON.stringify(file);
let editing = null;

function identity(entry) {
  const { evidence, field, annex, schedule } = entry;
  if (evidence) return JSON.stringify(Object.entries(evidence).filter(([, value]) => value !== null).sort());
  return field ?? JSON.stringify([annex, Object.entries(schedule ?? {}).sort(), PLACE.map((name) => entry[name])]);
}

const entryFor = (edit) => file[edit.list].find((entry) => identity(entry) === identity(edit.key));

// «1 862,42» and «1862.42» are the same. Two kinds of separator are refused rather than guessed at.
function typedFigure(text) {
  const match = /^(-?)(\d{1,3}(?: \d{3}){1,4}|\d{1,15})(?:[.,](\d{1,15}))?$/.exec(
    text.trim().replace(/\s+/g, " ").replace("−", "-"),
  );
  if (!match) return null;
  return match[1] + match[2].replaceAll(" ", "").replace(/^0+(?=\d)/, "") + (match[3] ? `.${match[3]}` : "");
}

function offer(node, wanted) {
  node.hidden = !wanted;
  for (const control of node.querySelectorAll("input, select")) control.disabled = !wanted;
}

function openEditor(edit) {
  editing = edit;
  form.hidden = !edit;
  if (!edit) return;
  const { field, evidence } = edit.key;
  const entry = entryFor(edit);
  const value = (entry ? entry.value : edit.value) ?? "";
  form.reset();
  offer(byId("place"), edit.open);
  offer(byId("region-label"), field === "region");
  offer(byId("value-label"), field !== "region" && !evidence);
  for (const [name, day] of Object.entries(edit.open ?? {})) form.elements[name].value = day;
  Object.assign(form.elements.value, field === "date" ? { type: "date", max: "2099-12-31" } : { type: "text" });
  form.elements.value.value = edit.list === "rates" && value ? figure(value) : value;
  form.elements.region.value = value;
  form.elements.reason.value = (entry ?? (evidence && file.stray_figures.at(-1)))?.reason ?? "";
  byId("apply").hidden = Boolean(evidence);
  byId("strike").hidden = !evidence && (edit.list !== "rates" || edit.was === "missing");
  byId("strike").textContent = evidence ? words.not_a_rate : words.no_such_rate;
  refreshEditor();
}

function refreshEditor() {
  const unit = editing.open ? data.units[form.elements.component.value] : editing.unit;
  byId("unit").textContent = unit ? `, ${unit}` : "";
  for (const control of form.elements) control.setCustomValidity("");
}

function refuse(control, why) {
  control.setCustomValidity(why);
  control.reportValidity();
}

function typedPlace() {
  const place = Object.fromEntries(PLACE.map((name) => [name, form.elements[name].value || null]));
  const categories = [...new Set(place.price_categories?.match(/\d/g))].map(Number).sort();
  return { ...place, price_categories: categories.length ? categories : null };
}

function applyTyped() {
  const { value, region, valid_from: start, valid_to: end } = form.elements;
  if (editing.key.evidence) return enter(editing.key);
  if (editing.list === "document") {
    const typed = (editing.key.field === "region" ? region : value).value.trim();
    const earlier = entryFor(editing);
    // The record on this page already has the earlier correction in place of the reading.
    editing.read ??= { was: earlier?.value === editing.was ? earlier.was : editing.was };
    return typed ? enter({ ...editing.key, ...editing.read, value: typed }) : refuse(value, words.empty);
  }
  const typed = typedFigure(value.value);
  if (typed === null) return refuse(value, words.bad_figure);
  if (editing.open && end.value < start.value) return refuse(end, words.bad_period);
  enter({ ...editing.key, ...(editing.open && typedPlace()), was: editing.was, value: typed });
}

function strike() {
  if (!form.elements.reason.reportValidity()) return;
  enter(editing.key.evidence ? editing.key : { ...editing.key, was: editing.was, value: null });
}

function enter(fields) {
  const entry = { ...fields, reason: form.elements.reason.value.trim() };
  file[editing.list] = [...file[editing.list].filter((one) => identity(one) !== identity(entry)), entry];
  drawCorrections();
  document.querySelector("[aria-current]")?.focus();
}

function entryValue(entry, value) {
  if (value === null || value === undefined) return "—";
  return entry.component ? (data.words.status[value] ?? figure(value)) : value;
}

function describe(entry) {
  if (entry.evidence) return [`«${entry.evidence.text}», ${placeName(entry.evidence)}`, words.not_a_rate];
  const { component, voltage, group } = data.words;
  const parts = [
    entry.annex && `${words.annex} ${entry.annex}`,
    entry.schedule?.payee ?? entry.schedule?.supplier,
    component[entry.component],
    voltage[entry.voltage],
    group[entry.consumer_group] ?? entry.consumer_group,
    `${entry.valid_from} – ${entry.valid_to}`,
  ];
  const name = entry.field ? words[entry.field] : parts.filter(Boolean).join(" · ");
  return [name, `${entryValue(entry, entry.was)} → ${entryValue(entry, entry.value)}`];
}

function listItem(list, entry) {
  const [name, change] = describe(entry);
  const withdraw = () => {
    file[list] = file[list].filter((one) => one !== entry);
    drawCorrections();
  };
  const reason = element("small", { className: "line" }, entry.reason);
  const text = element("span", {}, `${name}: `, element("b", {}, change), reason);
  const button = element("button", { className: "link", onclick: withdraw }, words.withdraw);
  return element("li", { className: "item" }, text, button);
}

function drawCorrections() {
  const items = LISTS.flatMap((list) => file[list].map((entry) => listItem(list, entry)));
  byId("correction-list").replaceChildren(...items);
  byId("corrections").hidden = !items.length;
  byId("save-count").textContent = items.length ? `(${items.length})` : "";
  byId("save").disabled = !items.length && JSON.stringify(file) === saved;
  for (const [number, button] of buttons) {
    const { edit, status } = data.targets[number];
    if (!edit || edit.open) continue;
    const entry = entryFor(edit);
    const withdrawn = !entry && status === "corrected";
    const original = withdrawn ? entryValue(edit.key, edit.was) : printed.get(button);
    button.textContent = entry ? `✎\u202f${entryValue(entry, entry.value)}` : original;
    button.classList.toggle("edited", Boolean(entry));
  }
}

function save() {
  const url = URL.createObjectURL(new Blob([JSON.stringify(file, null, 2) + "\n"], { type: "application/json" }));
  element("a", { href: url, download: data.fileName }).click();
  saved = JSON.stringify(file);
}

form.oninput = refreshEditor;
form.onsubmit = (event) => {
  event.preventDefault();
  applyTyped();
};
byId("strike").onclick = strike;
byId("save").onclick = save;
addEventListener("beforeunload", (event) => JSON.stringify(file) !== saved && event.preventDefault());
drawCorrections();

