"use strict";

const MARGIN = 56; // the bezel, and some air around it
const state = {};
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
  part("bezel").classList.toggle("round", Boolean(state.round));
}

glass.addEventListener("load", fit);
glass.addEventListener("mousemove", (event) => {
  const scale = glass.naturalWidth / glass.getBoundingClientRect().width;
  const [x, y] = [event.offsetX, event.offsetY].map((offset) => Math.max(0, Math.floor(offset * scale)));
  part("pointer").textContent = `x ${x}, y ${y}`;
});
glass.addEventListener("mouseleave", () => (part("pointer").textContent = ""));
new ResizeObserver(fit).observe(part("stage"));

const events = new EventSource("events");
events.onmessage = (event) => update(JSON.parse(event.data));
events.onerror = () => update({ status: "offline" });
