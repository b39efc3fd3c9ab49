// The two friction laws and the sections, in SI. Constants and dimensions come with the data.
function velocity(law, radius, slope) {
  if (law.n) return (radius ** (2 / 3) * Math.sqrt(slope)) / law.n;
  const root = Math.sqrt(8 * data.gravity * radius * slope);
  const friction = law.ks / (14.8 * radius) + (2.51 * law.viscosity) / (4 * radius * root);
  return Math.max(-2 * root * Math.log10(friction), 0);
}

const isTurbulent = (law, radius, speed) =>
  !law.ks || (4 * radius * speed) / law.viscosity >= data.turbulentReynolds;

const circle = (bore) => ({ shape: "circular", span: bore, rise: bore });

// Area, wetted perimeter and half the top width. An outline is a box, or arcs from the invert up.
function wetted({ shape, span, rise, haunch, arcs }, ratio) {
  const depth = ratio * rise;
  if (shape === "box") {
    const [low, high] = [Math.min(depth, haunch), Math.max(depth - (rise - haunch), 0)];
    const flat = span - 2 * haunch;
    return {
      area: span * depth - low * (2 * haunch - low) - high ** 2,
      perimeter: flat * (ratio < 1 ? 1 : 2) + 2 * (depth + (Math.SQRT2 - 1) * (low + high)),
      half: flat / 2 + low - high,
    };
  }
  let [area, perimeter, half, foot] = [0, 0, 0, 0];
  for (const [top, x, y, radius] of arcs ?? [[rise, 0, rise / 2, rise / 2]]) {
    if (depth < foot) break;
    const reach = Math.min(depth, top);
    const [start, end] = [foot, reach].map((h) => 4 * Math.asin(Math.sqrt(clamped((h - y + radius) / (2 * radius)))));
    area += 2 * x * (reach - foot) + (radius ** 2 * (end - Math.sin(end) - start + Math.sin(start))) / 2;
    perimeter += radius * (end - start);
    [half, foot] = [x + radius * Math.sin(end / 2), top];
  }
  return { area, perimeter, half };
}

// Uniform flow at a depth ratio.
function flowing(law, section, slope, depth = 1) {
  const { area, perimeter } = depth === 1 ? (section.full ??= wetted(section, 1)) : wetted(section, depth);
  const radius = area / perimeter;
  const speed = velocity(law, radius, slope);
  return { depth, area, radius, speed, flow: area * speed, turbulent: isTurbulent(law, radius, speed) };
}

// The x at which a rising function reaches the target, by bisection on its logarithm.
function invert(rising, target, low = 1e-12, high = 1e12) {
  for (let step = 0; step < 50; step++) {
    const middle = Math.sqrt(low * high);
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}

// The lower normal depth; undefined for a flow above the peak.
function atNormalDepth({ law, section, peak }, slope, flow) {
  const flowAt = (depth) => flowing(law, section, slope, depth).flow;
  if (flow > flowAt(peak) * (1 + 1e-6)) return undefined;
  return flowing(law, section, slope, invert(flowAt, flow, 1e-8, peak));
}
