// The verdict on a pipe, rule by rule. The browser tests hold it to the package's own.

// A product's sizes under a service's rules, at the reader's own n if there is one.
function pipesOf(product, service, ownN) {
  return product.sizes.map((size) => {
    const limits = data.limits[size.limits[service]];
    const n = ownN ? Math.max(ownN, limits.min_n ?? 0) : size.leastN[service];
    return { ...size, limits, law: n ? { n } : size.law, depth: limits.max_depth ?? 1 };
  });
}

const atCapacity = (pipe, slope) => flowing(pipe.law, pipe.section, slope, pipe.depth);

// No rule but capacity and the least size picks the pipe.
const smallestPipe = (pipes, flow, slope) =>
  pipes.find((pipe) => pipe.limits.large_enough && atCapacity(pipe, slope).flow * (1 + data.tolerance) >= flow);

const RUNNING = { full: "flowing full", "design-flow": "at the design flow", "min-flow": "at the minimum flow" };

// The rules that a slope can meet, each with its value and its limit.
function checksOf(pipe, slope, flow) {
  const { limits } = pipe;
  const leastFlow = limits.min_flow ?? limits.min_share * flow;
  const full = flowing(pipe.law, pipe.section, slope).speed;
  const speed = () =>
    limits.velocity_at === "full" ? full : atNormalDepth(pipe, slope, limits.velocity_at === "min-flow" ? leastFlow : flow)?.speed;
  const shear = () => data.density * data.gravity * atNormalDepth(pipe, slope, leastFlow)?.radius * slope;
  return [
    ["min_velocity", `Velocity ${RUNNING[limits.velocity_at]}`, "velocity", "too slow", speed],
    ["max_velocity", "Velocity flowing full", "velocity", "too fast", () => full],
    ["min_shear", "Shear at the minimum flow", "shear", "too flat", shear],
    ["min_slope", "Slope", "slope", "too flat", () => slope],
  ]
    .filter(([rule]) => limits[rule])
    .map(([rule, title, kind, verdict, valueOf]) => {
      const [value, limit, least] = [valueOf(), limits[rule], rule.startsWith("min")];
      const ok = least ? value >= limit * (1 - data.tolerance) : value <= limit * (1 + data.tolerance);
      return { rule, title, kind, verdict, value, limit, least, ok };
    });
}

const verdictOf = (checks) => checks.find((check) => !check.ok)?.verdict ?? "ok";

// The slopes between which a pipe meets its rules. `flowAt` gives the design flow at a slope.
function passingSlopes(pipe, flowAt) {
  const steepEnough = (slope) => Number(checksOf(pipe, slope, flowAt(slope)).every((check) => check.ok || !check.least));
  const most = pipe.limits.max_velocity;
  return {
    low: invert(steepEnough, 1, 1e-9, 1e3),
    high: most ? invert((slope) => flowing(pipe.law, pipe.section, slope).speed, most) : 1e3,
  };
}
