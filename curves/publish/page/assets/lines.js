// The lines of a discharge chart and their labels, for the pipes as the answer has them.

const VELOCITIES = [1, 2, 5, 3, 1.5, 4, 8, 6].flatMap((m) => [0.1 * m, m, 10 * m]);
const pathOf = (points) => `M${points.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`).join(" ")}`;
const group = (id, ...children) => shape("g", { id }, ...children);

// The nearest places that keep their order and stand `pitch` apart, by pooling neighbours.
function spread(wanted, pitch) {
  const pools = [];
  wanted.forEach((place, index) => {
    let pool = { sum: place - index * pitch, count: 1 };
    while (pools.length && pools.at(-1).sum / pools.at(-1).count > pool.sum / pool.count) {
      const before = pools.pop();
      pool = { sum: pool.sum + before.sum, count: pool.count + before.count };
    }
    pools.push(pool);
  });
  return pools.flatMap(({ sum, count }) => Array(count).fill(sum / count)).map((level, i) => level + i * pitch);
}

class Lines {
  constructor(layout, pipes, velocities) {
    this.layout = layout;
    [this.left, this.right] = layout.slope.ends;
    [this.foot, this.top] = layout.flow.ends;
    this.pipes = [...pipes].sort((a, b) => atCapacity(a, 0.01).flow - atCapacity(b, 0.01).flow);
    [this.strokes, this.words, this.boxes] = [[], [], []];
    const band = this.band();
    this.velocityLines(velocities);
    this.sizeLines();
    const frame = { x: this.left, y: this.top, width: this.right - this.left, height: this.foot - this.top };
    const clipped = (...children) => shape("g", { "clip-path": "url(#frame-edge)" }, ...children);
    this.under = shape("g", {}, shape("clipPath", { id: "frame-edge" }, shape("rect", frame)), clipped(band));
    this.over = shape("g", { "font-size": layout.text }, clipped(...this.strokes), ...this.words);
  }

  on(pipe, slope) {
    return placeOn(this.layout, atCapacity(pipe, slope).flow, slope);
  }

  inside({ x, y }) {
    return x >= this.left - 0.01 && x <= this.right + 0.01 && y >= this.top && y <= this.foot;
  }

  stroke(id, points, kind, width, dashes = []) {
    const { weight } = this.layout;
    const pen = { class: kind, "stroke-width": width * weight, "stroke-dasharray": dashes.map((d) => d * weight).join(" ") };
    this.strokes.push(group(id, shape("path", { d: pathOf(points), ...pen })));
  }

  // Beyond either end of a line that runs from the smallest size up, wherever there is room.
  label(id, points, text, kind) {
    const size = this.layout.text - 0.5;
    const width = 0.54 * size * text.length;
    let placed = false;
    for (const [end, side] of [[points.at(-1), -1], [points[0], 1]]) {
      const [x, y] = [end.x + side * (width / 2 - 0.3 * size), end.y + side * 1.3 * size];
      const clear = this.boxes.every((box) => Math.abs(box.x - x) > (box.width + width) / 2 || Math.abs(box.y - y) > 1.1 * size);
      if (!clear || ![-1, 1].every((way) => this.inside({ x: x + (way * width) / 2, y: y + way * size / 2 }))) continue;
      this.boxes.push({ x, y, width });
      const tip = { x: end.x + side * 0.45 * size, y: end.y + side * 0.7 * size };
      this.words.push(group(
        `label-${id}${placed ? "-again" : ""}`,
        shape("path", { d: pathOf([end, tip]), class: "velocity", "stroke-width": 0.6 * this.layout.weight }),
        shape("text", { x, y: y + 0.33 * size, "font-size": size, "text-anchor": "middle", class: `haloed ${kind}` }, text),
      ));
      placed = true;
    }
    return placed;
  }

  // Each size's line lies in it just where that size passes, carrying its capacity.
  band() {
    const pipes = this.pipes.filter((pipe) => pipe.limits.large_enough);
    const ends = pipes.map((pipe) => passingSlopes(pipe, (slope) => atCapacity(pipe, slope).flow));
    const edges = ["low", "high"].map((end) =>
      pipes.map((pipe, i) => this.on(pipe, ends[i].low < ends[i].high ? ends[i][end] : ends[i].high)),
    );
    this.edges = [];
    this.crossings = new Map(pipes.map((pipe, i) => [pipe, edges.map((edge) => edge[i].x)]));
    for (const [index, end] of ["min", "max"].entries()) {
      const rules = pipes.map(({ limits }) => limits);
      const other = end === "min" && rules.some((l) => l.min_slope || l.min_shear || l.velocity_at !== "full");
      const speeds = new Set(rules.map((limits) => limits[`${end}_velocity`]));
      if (!pipes.length || (!other && speeds.size === 1 && speeds.has(undefined))) continue;
      const unit = resultUnit("velocity");
      const simple = !other && speeds.size === 1;
      const full = pipes.every((pipe) => pipe.depth === 1) ? "" : " when full";
      const text = simple ? `${plain([...speeds][0] / unit.factor, 3)} ${unit.symbol}${full}` : "slope";
      const points = runningOn(edges[index]);
      this.stroke(`limit-${end}`, points, "velocity", 1.5, [6.5, 2.4]);
      this.label(`limit-${end}`, points, `${end}. ${text}`, "velocity bold");
      this.edges.push(points.at(-1).x);
    }
    const outline = [...runningOn(edges[0]), ...runningOn(edges[1]).reverse()];
    return group("within-limits", pipes.length ? shape("path", { d: `${pathOf(outline)}z`, class: "band" }) : "");
  }

  velocityLines(asked) {
    const unit = resultUnit("velocity");
    const taken = [...this.edges];
    for (const speed of asked.length ? asked : VELOCITIES.map((value) => value * unit.factor)) {
      const points = runningOn(this.pipes.flatMap((pipe) => {
        const slope = invert((fall) => atCapacity(pipe, fall).speed, speed);
        return atCapacity(pipe, slope).turbulent ? [this.on(pipe, slope)] : [];
      }));
      if (!points.length || (!asked.length && taken.some((x) => Math.abs(x - points.at(-1).x) < 2.6 * this.layout.text))) continue;
      const number = plain(speed / unit.factor, 4);
      if (this.label(`velocity-${number}`, points, `${number} ${unit.symbol}`, "velocity")) {
        this.stroke(`velocity-${number}`, points, "velocity", 0.65, [3.4, 2]);
        taken.push(points.at(-1).x);
      }
    }
  }

  sizeLines() {
    const { text: size, slope: { range: [low, high] } } = this.layout;
    const system = unitSystem();
    const slopes = Array.from({ length: 41 }, (_, step) => low * (high / low) ** (step / 40));
    const lines = this.pipes.map((pipe, index) => {
      const points = slopes.filter((slope) => atCapacity(pipe, slope).turbulent).map((slope) => this.on(pipe, slope));
      const light = this.pipes.length > 16 && (this.pipes.length - index) % 2 === 0;
      const kind = pipe.limits.large_enough ? "size" : "barred";
      if (points.length) this.stroke(`size-${pipe.slug[system]}`, points, kind, light || kind === "barred" ? 0.6 : 1.25, kind === "barred" ? [1, 1.6] : []);
      return { pipe, points: points.filter((point) => this.inside(point)), kind: light ? kind : `${kind} bold` };
    });
    const leaving = lines.filter(({ points }) => points.at(-1)?.x > this.right - 0.1).reverse();
    const places = spread(leaving.map(({ points }) => points.at(-1).y), 1.05 * size);
    const shift = Math.max(0.6 * size - (places[0] ?? 0), 0);
    leaving.forEach(({ pipe, points, kind }, index) => {
      const [end, y] = [points.at(-1), places[index] + shift];
      const x = this.right + size * (this.layout.crowded ? 1.7 : 0.8);
      this.words.push(
        shape("path", { d: pathOf([end, { x: x - 0.25 * size, y }]), class: kind, "stroke-width": 0.45 }),
        group(`label-size-${pipe.slug[system]}`, shape("text", { x, y: y + 0.33 * size, class: kind }, pipe.label[system])),
      );
    });
    // Names along the lines too, staggered where the lines run close, and never over the band's edge.
    const named = [];
    for (const line of lines.filter(({ points }) => points.length > 4).reverse()) {
      const { pipe, points, kind } = line;
      const shares = leaving.includes(line) ? [0.3, 0.17, 0.43, 0.55, 0.08] : [0.8, 0.6, 0.4];
      const reach = 0.25 * size * pipe.label[system].length + 0.5 * size;
      const at = shares.map((share) => Math.round(share * (points.length - 2)))
        .filter((i) => (this.crossings.get(pipe) ?? []).every((x) => !(Math.abs(x - points[i].x) < reach)))
        .find((i) => named.every((p) => Math.abs(p.x - points[i].x) > 0.55 * size * pipe.label[system].length || Math.abs(p.y - points[i].y) > 1.25 * size));
      const beside = lines.filter((other) => other !== line).flatMap((other) => other.points.filter((p) => Math.abs(p.x - points[at]?.x) < 0.1));
      if (at === undefined || (leaving.includes(line) && beside.some((p) => Math.abs(p.y - points[at].y) < 0.62 * size))) continue;
      const [{ x, y }, next] = [points[at], points[at + 1]];
      const turn = `rotate(${(Math.atan2(next.y - y, next.x - x) * 180) / Math.PI} ${x} ${y})`;
      named.push({ x, y });
      const [text, small] = [pipe.label[system], size - 0.5];
      const width = 0.47 * small * text.length + 2;
      this.words.push(shape(
        "g", { transform: turn },
        shape("rect", { x: x - width / 2, y: y - 0.42 * small, width, height: 0.84 * small, fill: "#fff" }),
        shape("text", { x, y: y + 0.33 * small, "font-size": small, "text-anchor": "middle", class: kind }, text),
      ));
    }
  }
}

// A line through a lone size is a short stroke across it.
function runningOn(points) {
  return points.length === 1 ? [-1, 1].map((way) => ({ x: points[0].x - 6 * way, y: points[0].y - 9 * way })) : points;
}
