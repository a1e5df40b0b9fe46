"use strict";
const byId = (id) => document.getElementById(id);
const box = byId("sentence");
const pending = new Map();  // by question, the means to drop its answer
let version = null, isBroken = false, typing = null;

// Resolves to the answer, or to null if the question has been asked again or nobody is there.
async function ask(question, text = "") {
  pending.get(question)?.abort();
  const controller = new AbortController();
  pending.set(question, controller);
  byId(question)?.classList.add("stale");
  try {
    const response = await fetch(`ask/${question}`, {
      method: "POST", headers: { "Content-Type": "application/json" },
      body: JSON.stringify(text), signal: controller.signal,
    });
    const answer = response.ok ? await response.json() : { error: response.statusText };
    byId(question)?.classList.remove("stale");
    return answer;
  } catch {
    return null;
  }
}

function element(name, text, properties = {}) {
  return Object.assign(document.createElement(name), { textContent: text }, properties);
}

function showText(id, text) {
  byId(id).textContent = text ?? "";
  byId(id).hidden = !text;
}

function enter(sentence) {
  box.value = sentence;
  box.focus();
  showSentence();
}

async function showParses() {
  if (!box.value.trim()) {
    pending.get("parses")?.abort();
    byId("parses").replaceChildren();
    return showText("note", "");
  }
  const answer = await ask("parses", box.value);
  if (!answer) return;
  showText("note", answer.note);
  // The server escapes all of the user's text. Nothing else on this page is set as HTML.
  if (answer.html) byId("parses").innerHTML = answer.html;
  else byId("parses").replaceChildren(element("p", answer.error));
}

async function showNext() {
  const text = box.value, answer = await ask("next", text);
  if (!answer) return;
  const before = (answer.replaces ? text.replace(/\S+$/, "") : text).trimEnd();
  const buttons = (answer.words ?? []).map((word) =>
    element("button", word, { onclick: () => enter(`${before} ${word} `.trimStart()) }));
  if (buttons.length) buttons.unshift(element("small", "Next:"));
  if (answer.more) buttons.push(element("small", `and ${answer.more} more`));
  byId("next").replaceChildren(...buttons);
}

function showSentence() {
  sessionStorage.setItem("sentence", box.value);
  if (isBroken) return;
  showParses();
  showNext();
}

async function showList(question, ifEmpty) {
  const answer = await ask(question);
  if (!answer) return;
  const rows = answer.error ? [{ kind: "mistake", text: answer.error }] : answer.rows ?? [];
  byId(question).replaceChildren(...(rows.length ? rows : [ifEmpty]).map((row) => {
    const item = element("li", "", { className: row.kind ?? "" });
    item.append(row.sentence ? element("button", row.text, { onclick: () => enter(row.sentence) }) : row.text);
    if (row.remark) item.append(element("small", row.remark));
    return item;
  }));
  if (question === "suite") {
    byId("suite-section").hidden = !answer.rows && !answer.error;
    showText("score", answer.summary);
  }
}

const showSamples = () => showList("samples", { text: "None." });

async function showGrammar() {
  const answer = await ask("summary");
  if (!answer) return;
  isBroken = Boolean(answer.error);
  showText("errors", answer.error);
  showText("warnings", answer.warnings);
  showText("size", answer.size);
  for (const id of ["parses", "next", "findings", "suite", "samples"]) {
    pending.get(id)?.abort();
    byId(id).classList.toggle("stale", isBroken);
  }
  if (isBroken) return;
  showSentence();
  showList("findings", { kind: "pass", text: "No mistakes found." });
  showList("suite", { text: "It has no sentences." });
  showSamples();
}

async function follow() {
  const answer = await ask("version");
  if (!answer) {
    version = null;
    showText("errors", "nltk-cad serve has stopped. Start it again, and this page will go on.");
  } else if (answer.version !== version) {
    version = answer.version;
    byId("name").textContent = answer.name;
    document.title = `${answer.name} - nltk-cad`;
    showGrammar();
  }
  setTimeout(follow, 600);
}

box.value = sessionStorage.getItem("sentence") ?? "";
box.oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(showSentence, 200);
};
byId("more").onclick = () => isBroken || showSamples();
follow();
