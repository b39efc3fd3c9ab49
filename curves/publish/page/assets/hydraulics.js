// The two friction laws, in SI. Constants and the part-full geometry come with the data.
function velocity(law, radius, slope) {
  if (law.n) return (radius ** (2 / 3) * Math.sqrt(slope)) / law.n;
  const root = Math.sqrt(8 * data.gravity * radius * slope);
  const friction = law.ks / (14.8 * radius) + (2.51 * law.viscosity) / (4 * radius * root);
  return Math.max(-2 * root * Math.log10(friction), 0);
}

const isTurbulent = (law, radius, speed) =>
  !law.ks || (4 * radius * speed) / law.viscosity >= data.turbulentReynolds;

function flowingFull(law, bore, slope) {
  const [area, radius] = [(Math.PI * bore ** 2) / 4, bore / 4];
  const speed = velocity(law, radius, slope);
  return { area, radius, speed, flow: area * speed, turbulent: isTurbulent(law, radius, speed) };
}

// The x at which a rising function reaches the target, by bisection on its logarithm.
function invert(rising, target) {
  let [low, high] = [1e-12, 1e12];
  for (let step = 0; step < 60; step++) {
    const middle = Math.sqrt(low * high);
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}

// Normal depth, for a flow within the pipe's capacity.
function partFull(law, bore, slope, flow) {
  const rows = data.partFull;
  const flowAt = ([, area, radius]) => area * bore ** 2 * velocity(law, radius * bore, slope);
  const index = Math.max(rows.findIndex((row) => flowAt(row) >= flow), 1);
  const [below, above] = [rows[index - 1], rows[index]];
  const share = Math.max((flow - flowAt(below)) / (flowAt(above) - flowAt(below)), 0);
  const [depth, area, radius] = below.map((value, i) => value + share * (above[i] - value));
  const speed = flow / (area * bore ** 2);
  return { depth, speed, turbulent: isTurbulent(law, radius * bore, speed) };
}

// The smallest size that carries the flow, and how it runs; undefined if none does.
function smallestSize(sizes, flow, slope) {
  const capacity = (size) => flowingFull(size.law, size.bore, slope).flow;
  const size = sizes.find((each) => capacity(each) * (1 + data.tolerance) >= flow);
  if (!size) return undefined;
  const { law, bore } = size;
  return { size, full: flowingFull(law, bore, slope), design: partFull(law, bore, slope, flow) };
}

function verdictOn(speed, service) {
  if (speed < service.min * (1 - data.tolerance)) return "too slow";
  return speed > service.max * (1 + data.tolerance) ? "too fast" : "ok";
}
