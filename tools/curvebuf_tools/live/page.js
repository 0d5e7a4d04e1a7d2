"use strict";

const MARGIN = 56; // the bezel, and some air around it
const KEYS = {
  up: ["arrowup", "↑"],
  down: ["arrowdown", "↓"],
  left: ["arrowleft", "←"],
  right: ["arrowright", "→"],
  select: ["enter", "Enter"],
};
const state = {};
let touching = false;
const part = (id) => document.getElementById(id);
const glass = part("glass");

function statusText() {
  if (state.status === "offline") return "Disconnected";
  if (state.status === "failed") return "Failed · save to run again";
  if (state.status === "ended") return "Ended · save to run again";
  if (state.status !== "running") return "Starting";
  if (state.quiet >= 5) return `Running · no frame for ${state.quiet} s`;
  return state.fps > 1 ? `Running · ${state.fps} frames/s` : "Running";
}

function showText(id, text) {
  const box = part(id);
  const following = box.scrollHeight - box.scrollTop - box.clientHeight < 30;
  box.hidden = !text;
  box.textContent = text || "";
  if (following) box.scrollTop = box.scrollHeight;
}

// Each of the panel's pixels is a whole number of the screen's, so that none looks wider than another.
function fit() {
  const { naturalWidth: width, naturalHeight: height } = glass;
  if (!width) return;
  const stage = part("stage");
  const room = Math.min((stage.offsetWidth - MARGIN) / width, (stage.offsetHeight - MARGIN) / height);
  const zoom = Math.max(1, Math.floor(Math.min(room, 8) * devicePixelRatio));
  glass.style.width = `${(width * zoom) / devicePixelRatio}px`;
  part("size").textContent = `${width} × ${height} at ${zoom}×`;
}

// Messages go one at a time, so that they arrive in order. A move replaces one that is still waiting.
const outbox = [];
async function send(message, isMove = false) {
  if (isMove && outbox.length > 1 && outbox.at(-1).isMove) outbox.pop();
  if (outbox.push({ message, isMove }) > 1) return;
  for (; outbox.length; outbox.shift()) {
    await fetch("input", { method: "POST", body: JSON.stringify(outbox[0].message) }).catch(() => {});
  }
}

function hold(button, down) {
  if (button.classList.contains("down") === down) return;
  button.classList.toggle("down", down);
  send({ button: button.name, down });
}

function showButtons(names) {
  const buttons = names.map((name, index) => {
    const button = Object.assign(document.createElement("button"), { name, textContent: name, tabIndex: -1 });
    const [key, label] = KEYS[name] || [name.length === 1 ? name.toLowerCase() : String(index + 1)];
    button.dataset.key = key;
    if (key !== name) button.append(Object.assign(document.createElement("kbd"), { textContent: label || key }));
    button.onpointerdown = () => hold(button, true);
    button.onpointerup = button.onpointerleave = () => hold(button, false);
    return button;
  });
  part("buttons").replaceChildren(...buttons);
  part("buttons").hidden = !names.length;
}

function onKey(event) {
  const down = event.type === "keydown";
  if (down && (event.ctrlKey || event.metaKey || event.altKey)) return;
  for (const button of part("buttons").children) {
    if (button.dataset.key !== event.key.toLowerCase()) continue;
    event.preventDefault();
    hold(button, down);
  }
}

function pixelAt(event) {
  const box = glass.getBoundingClientRect();
  const within = (offset, size) => Math.min(size - 1, Math.max(0, Math.floor((offset * glass.naturalWidth) / box.width)));
  return [within(event.clientX - box.left, glass.naturalWidth), within(event.clientY - box.top, glass.naturalHeight)];
}

function update(news) {
  Object.assign(state, news);
  document.body.dataset.status = state.status;
  part("status").textContent = statusText();
  for (const id of ["app", "board", "engine"]) if (id in news) part(id).textContent = news[id];
  if ("app" in news) {
    document.title = `${news.app} · curvebuf`;
    part("save").download = news.app.replace(/\.py$/, "") + ".png";
  }
  if ("error" in news) showText("error", news.error);
  if ("output" in news) showText("output", news.output);
  if ("faults" in news) showText("faults", news.faults.map((fault) => `The panel saw a fault: ${fault}`).join("\n"));
  if ("picture" in news) {
    glass.src = part("save").href = news.picture;
    part("bezel").hidden = part("save").hidden = false;
    part("nothing").hidden = true;
  }
  if ("buttons" in news) showButtons(news.buttons);
  part("bezel").classList.toggle("touch", Boolean(state.touch));
  part("bezel").classList.toggle("round", Boolean(state.round));
}

glass.addEventListener("load", fit);
glass.addEventListener("pointerdown", (event) => {
  if (!state.touch || event.button || !event.isPrimary) return;
  touching = true;
  send({ touch: pixelAt(event) });
});
addEventListener("pointermove", (event) => {
  if (!touching && event.target !== glass) return;
  const [x, y] = pixelAt(event);
  part("pointer").textContent = `x ${x}, y ${y}`;
  if (touching && event.isPrimary) send({ touch: [x, y] }, true);
});
for (const end of ["pointerup", "pointercancel", "blur"]) {
  addEventListener(end, () => {
    if (touching) send({ touch: null });
    touching = false;
  });
}
addEventListener("keydown", onKey);
addEventListener("keyup", onKey);
addEventListener("blur", () => [...part("buttons").children].forEach((button) => hold(button, false)));
glass.addEventListener("mouseleave", () => (part("pointer").textContent = ""));
new ResizeObserver(fit).observe(part("stage"));

const events = new EventSource("events");
events.onmessage = (event) => update(JSON.parse(event.data));
events.onerror = () => update({ status: "offline" });
