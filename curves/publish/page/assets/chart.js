// The chart: its graph paper, its lines, and the lookup drawn over them.
const narrowScreen = matchMedia("screen and (max-width: 560px)");

const shareOf = (axis, value) => Math.log(value / axis.range[0]) / Math.log(axis.range[1] / axis.range[0]);
const alongAxis = (axis, value) => axis.ends[0] + shareOf(axis, value) * (axis.ends[1] - axis.ends[0]);
const placeOn = (layout, flow, slope) => ({ x: alongAxis(layout.slope, slope), y: alongAxis(layout.flow, Math.max(flow, 1e-30)) });

function runningText(pipes) {
  const [depth, other] = new Set(pipes.map((pipe) => pipe.depth));
  if (other) return "at the design depth";
  return depth === 1 ? "flowing full" : `at ${plain(100 * depth, 4)}% depth`;
}

class Chart {
  // `onPoint` is given the flow and slope that the user points at.
  constructor(host, onPoint) {
    this.host = host;
    this.overlay = shape("g");
    let press;
    const pointAt = (event) => onPoint(this.valuesAt(event));
    host.addEventListener("pointerdown", (event) => {
      if (event.button || !this.valuesAt(event).inside) return;
      // A finger may be about to scroll, so it drags only once it has moved sideways.
      press = { x: event.clientX, dragging: event.pointerType !== "touch" };
      host.setPointerCapture(event.pointerId);
      if (press.dragging) pointAt(event);
    });
    host.addEventListener("pointermove", (event) => {
      if (press && (press.dragging ||= Math.abs(event.clientX - press.x) > 12)) pointAt(event);
    });
    host.addEventListener("pointerup", (event) => {
      if (press) pointAt(event);
      press = undefined;
    });
    host.addEventListener("pointercancel", () => (press = undefined));
    host.addEventListener("keydown", (event) => {
      const move = { ArrowLeft: ["x", -1], ArrowRight: ["x", 1], ArrowDown: ["y", -1], ArrowUp: ["y", 1] }[event.key];
      if (!move || !this.point) return;
      event.preventDefault();
      const name = move[0] === "y" ? "flow" : "slope";
      onPoint({ ...this.point, [name]: this.point[name] * (event.shiftKey ? 1.25 : 1.03) ** move[1] });
    });
  }

  valuesAt(event) {
    const place = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    const found = { inside: true };
    for (const [name, along] of [["flow", "y"], ["slope", "x"]]) {
      const { ends, range } = this.layout[name];
      const share = (place[along] - ends[0]) / (ends[1] - ends[0]);
      found[name] = range[0] * (range[1] / range[0]) ** clamped(share);
      found.inside &&= Math.abs(share - clamped(share)) < 0.01;
    }
    return found;
  }

  placeOf(values) {
    const place = { inside: true };
    for (const [name, value] of Object.entries(values)) {
      const [along, { ends }] = [name === "flow" ? "y" : "x", this.layout[name]];
      const share = shareOf(this.layout[name], value);
      place[along] = ends[0] + clamped(share) * (ends[1] - ends[0]);
      place.inside &&= Math.abs(share - clamped(share)) < 1e-9;
    }
    return place;
  }

  // Returns whether the design point, if there is one, is on the chart.
  // `state` changes whenever the pipes do.
  draw(product, pipes, state, point, answer, printing) {
    const charts = product.charts[unitSystem()];
    const layout = charts[printing ? "print" : narrowScreen.matches ? "narrow" : "wide"];
    const drawn = pipes.filter((pipe, index) => charts.sizes.includes(index) || pipe === answer);
    state += drawn.map((pipe) => pipe.slug.us).join();
    if (layout !== this.layout || state !== this.state) {
      [this.layout, this.state] = [layout, state];
      const lines = new Lines(layout, drawn, charts.velocities);
      const [running, laws] = [runningText(pipes), [...new Set(drawn.map(({ law }) => roughnessText(law)))]];
      const facts = `Discharge ${running} · ${laws.length > 1 ? `${laws[0]} in the smallest size, ${laws.at(-1)} in the largest` : laws[0]}`;
      this.svg = byId(layout.template).content.firstElementChild.cloneNode(true);
      this.svg.querySelector("#axis-flow text").textContent = `Discharge ${running} (${charts.flowUnit})`;
      this.svg.setAttribute("aria-label", `Logarithmic chart of discharge against slope for ${product.name}`);
      this.svg.prepend(lines.under);
      this.svg.append(lines.over, this.overlay);
      this.host.replaceChildren(tag("h2", {}, product.title), tag("p", { class: "lead" }, facts), this.svg);
    }
    this.point = point;
    this.overlay.replaceChildren();
    for (const group of this.svg.querySelectorAll(".picked")) group.classList.remove("picked");
    const number = answer?.slug[unitSystem()];
    for (const id of [`size-${number}`, `label-size-${number}`]) this.svg.getElementById(id)?.classList.add("picked");
    if (!point) return true;

    const at = (flow, slope) => this.placeOf({ flow, slope });
    const design = at(point.flow, point.slope);
    if (!design.inside) return false;
    const reading = at(answer ? atCapacity(answer, point.slope).flow : point.flow, point.slope);
    const [fromFlow, fromSlope] = [at(point.flow, layout.slope.range[0]), at(layout.flow.range[0], point.slope)];
    const line = (a, b) => `M${a.x} ${a.y}L${b.x} ${b.y}`;
    const dot = (place, name) => shape("circle", { cx: place.x, cy: place.y, r: 3.2, class: name });
    this.overlay.append(
      shape("path", { d: line(fromFlow, design) + line(fromSlope, reading), class: "guide" }),
      answer && reading.inside ? dot(reading, "reading") : "",
      dot(design, "point"),
    );
    return true;
  }
}
