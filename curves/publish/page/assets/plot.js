// A calculator's live plot: one curve on linear scales, through the present answer.
function roundScale(most, count) {
  const power = 10 ** Math.floor(Math.log10(most / count));
  const step = power * [1, 2, 5, 10].find((mantissa) => mantissa * power * count >= most);
  return Array.from({ length: Math.ceil(most / step - 1e-9) + 1 }, (_, index) => index * step);
}

// `x` and `y` each have a title and the answer's value; `curve` maps x to y, or to NaN for no line.
function drawPlot(host, x, y, curve) {
  const width = host.clientWidth || 480;
  const height = Math.max(0.68 * width, 280);
  const across = roundScale(2 * x.value, width / 62);
  const up = roundScale(Math.max(1.6 * y.value, curve(across.at(-1)) || 0), height / 42);
  const [left, right, top, foot] = [32 + 7 * Math.max(...up.map((v) => plain(v).length)), width - 18, 16, height - 48];
  const toX = (value) => left + ((right - left) * value) / across.at(-1);
  const toY = (value) => foot - ((foot - top) * value) / up.at(-1);
  const points = Array.from({ length: 400 }, (_, index) => ((index + 1) * across.at(-1)) / 400)
    .map((value) => [toX(value), toY(curve(value))])
    .filter(([, place]) => place >= top - 0.5);
  const words = (text, at, anchor, more = {}) => shape("text", { ...at, "text-anchor": anchor, ...more }, text);
  const grid = [...across.map((v) => `M${toX(v)} ${top}V${foot}`), ...up.map((v) => `M${left} ${toY(v)}H${right}`)];
  const label = `${y.title} against ${x.title}, passing through ${figures(y.value)} at ${figures(x.value)}`;
  host.replaceChildren(
    shape(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
      shape("path", { d: grid.join(""), class: "grid" }),
      shape("path", { d: `M${left} ${top}V${foot}H${right}V${top}z`, class: "frame" }),
      ...across.map((v) => words(plain(v), { x: toX(v), y: foot + 18 }, "middle")),
      ...up.map((v) => words(plain(v), { x: left - 7, y: toY(v) + 4 }, "end")),
      words(x.title, { x: (left + right) / 2, y: height - 8 }, "middle", { class: "title" }),
      words(y.title, { x: -(top + foot) / 2, y: 14 }, "middle", { class: "title", transform: "rotate(-90)" }),
      shape("polyline", { points: points.join(" "), class: "curve" }),
      shape("path", { d: `M${left} ${toY(y.value)}H${toX(x.value)}V${foot}`, class: "guide" }),
      shape("circle", { cx: toX(x.value), cy: toY(y.value), r: 5.5, class: "point" }),
    ),
  );
}
