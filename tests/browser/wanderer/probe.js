// Runs in every page before the app. It tells when the app is idle, and what the user can see.

(() => {
  const [RERUN, BY_TIMER, RUN_STARTED, RUN_FINISHED, CUT_SHORT] = [11, 6, 4, 6, 2];
  let run = "asked";

  /** The top-level fields of a protocol buffer, as numbers or bytes. */
  function fieldsOf(data) {
    const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : data;
    const fields = new Map();
    let at = 0;
    const varint = () => {
      let value = 0;
      for (let scale = 1; ; scale *= 128) {
        value += (bytes[at] & 127) * scale;
        if (!(bytes[at++] & 128)) return value;
      }
    };
    while (at < bytes.length) {
      const [tag, value] = [varint(), varint()];
      fields.set(tag >> 3, tag % 8 === 2 ? bytes.subarray(at, (at += value)) : value);
    }
    return fields;
  }

  const sockets = new WeakSet();
  const { send } = WebSocket.prototype;
  let underWay = 0;
  WebSocket.prototype.send = function (data) {
    if (!window.wandererLag) return sendNow.call(this, data);
    const copy = data.slice(); // the sender reuses its buffer
    underWay += 1;
    setTimeout(() => {
      underWay -= 1;
      if (this.readyState === WebSocket.OPEN) sendNow.call(this, copy);
    }, window.wandererLag);
  };

  function sendNow(data) {
    // The timer of a progress bar that has just gone gets no answer.
    const request = fieldsOf(data).get(RERUN);
    if (request && !fieldsOf(request).get(BY_TIMER)) run = "asked";
    if (!sockets.has(this))
      this.addEventListener("message", (event) => {
        const fields = fieldsOf(event.data);
        if (fields.has(RUN_STARTED)) run = "running";
        if (run === "running" && fields.has(RUN_FINISHED) && fields.get(RUN_FINISHED) !== CUT_SHORT)
          run = "done";
      });
    sockets.add(this);
    window.wanderer.socket = this;
    return send.call(this, data);
  }

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const visible = (selector, root) => all(selector, root).filter((each) => each.checkVisibility());
  const text = (element) => element?.textContent.replaceAll("\u2060", "").trim() ?? null;

  function busy() {
    const app = document.querySelector(".stApp")?.dataset;
    if (underWay) return "a message is on its way";
    if (run !== "done" || app?.testScriptState !== "notRunning") return `the run is ${run}`;
    if (app.testConnectionState !== "CONNECTED") return "not connected";
    if (!document.querySelector(".ssg-shelf[data-ready]")) return "saved work is not restored";
    const waiting =
      "[class*=st-key-progress-], [data-testid=stSkeleton], [data-testid=stSpinner], [aria-busy=true]";
    return document.querySelector(waiting)?.outerHTML.slice(0, 200);
  }

  async function idle(milliseconds) {
    const end = performance.now() + milliseconds;
    for (let calm = 0; calm < 3; calm = busy() ? 0 : calm + 1) {
      if (performance.now() > end) throw new Error(`The app does not come to rest: ${busy()}`);
      await new Promise((resolve) => (calm === 1 ? requestAnimationFrame(resolve) : setTimeout(resolve, 15)));
    }
  }

  function controls() {
    const found = {};
    for (const field of visible(
      ":is(.stSelectbox, .stNumberInput, .stTextInput, .stCheckbox) input, [data-testid=ssg-budget]",
    ))
      found[field.ariaLabel] = field.type === "checkbox" ? String(field.checked) : field.value;
    for (const group of visible(".stButtonGroup [role=radiogroup]"))
      found[group.ariaLabel] = text(group.querySelector("[aria-checked=true]")) ?? "";
    return found;
  }

  const sample = new OffscreenCanvas(96, 96).getContext("2d", { willReadFrequently: true });
  function hasInk(canvas) {
    if (!canvas?.width || !canvas.height) return false;
    sample.clearRect(0, 0, 96, 96);
    sample.drawImage(canvas, 0, 0, 96, 96);
    const { data } = sample.getImageData(0, 0, 96, 96);
    const greens = data.filter((_, i) => i % 4 === 1 && data[i + 2] > 8);
    return Math.max(...greens) - Math.min(...greens) > 24;
  }

  function blankPanes() {
    const graphs = visible(".ssg-graph").filter(
      (root) => root.view.scene.nodes.length && Math.min(root.clientWidth, root.clientHeight) < 80,
    );
    const panes = visible(".ssg-pane").filter((pane) => {
      const empty = pane.querySelector(".ssg-graph")?.view.scene.nodes.length === 0;
      const drawn = visible("canvas", pane).some(hasInk) || visible("svg:not(button *)", pane).length;
      return !empty && !drawn && (pane.querySelector(".ssg-graph") || !pane.innerText.trim());
    });
    const components = visible(".stBidiComponent").filter((each) => !each.querySelector(".ssg"));
    return [...graphs, ...panes, ...components].map(
      (e) => `${e.className} ${e.clientWidth}×${e.clientHeight}`,
    );
  }

  function stage() {
    const root = document.querySelector("[data-testid=ssg-stage]");
    if (!root) return null;
    const { options, player, predictor } = root.stage;
    const { nodes, arcs } = player.trace.scenes[0] ?? { nodes: [], arcs: [] };
    return {
      name: options.name,
      run: options.id,
      step: Number(root.dataset.step),
      steps: Number(root.dataset.steps),
      headline: options.headline,
      predicting: predictor.on,
      vertices: nodes.map((node) => [node.name, node.weight]),
      arcs,
      picked: [...(player.sets[0]?.get("picked") ?? [])].flatMap((v) => nodes[v]?.name ?? []),
      parts: visible("button[data-testid^=ssg-]:enabled", root).map((each) => each.dataset.testid.slice(4)),
    };
  }

  function drawing() {
    const scene = document.querySelector(".ssg-editor .ssg-graph")?.view.scene;
    return scene ? { vertices: scene.nodes.map((node) => [node.name, node.weight]), arcs: scene.arcs } : null;
  }

  function see() {
    const main = document.querySelector("[data-testid=stMain]");
    return {
      page: document.title.split(" · ")[0],
      controls: controls(),
      buttons: visible(".stButton button:enabled", main).map((each) => text(each.querySelector("p"))),
      alerts: visible(".stAlert").map(text),
      errors: all("[data-testid=stException], .ssg-failure").map(text),
      blank: blankPanes(),
      sticksOut: (main.scrollWidth > main.clientWidth ? all("*:not(.dvn-scroller *, svg *)", main) : [])
        .filter((each) => each.getBoundingClientRect().right > main.clientWidth + 1)
        .map((each) => each.outerHTML.slice(0, 150))
        .slice(0, 5),
      stage: stage(),
      drawing: drawing(),
      tables: all(".stDataFrame, .stPlotlyChart").length,
    };
  }

  window.wanderer = { idle, see };
})();
