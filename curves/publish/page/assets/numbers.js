// Read and print numbers.
const data = JSON.parse(document.getElementById("data").textContent);

const unitSystem = () => document.querySelector("[name=units]:checked").value;

const formats = {}; // making one is slow

function figures(value, digits = 3, trailingZeros = true) {
  const most = Math.abs(value) >= 1000 ? Math.max(digits, 4) : digits;
  const options = { useGrouping: false, maximumSignificantDigits: most, minimumSignificantDigits: trailingZeros ? most : 1 };
  return (formats[`${most} ${trailingZeros}`] ??= new Intl.NumberFormat("en-US", options)).format(value);
}

const plain = (value, digits = 6) => figures(value, digits, false);

const resultUnit = (kind) => data.resultUnits[kind][unitSystem()];

const quantity = (value, kind, digits) =>
  `${figures(value / resultUnit(kind).factor, digits)} ${resultUnit(kind).symbol}`;

const clamped = (share) => Math.min(Math.max(share, 0), 1);

// The fewest figures at which a value prints differently from a bound that it is not on.
function digitsApart(value, bound, least) {
  let digits = least;
  while (digits < 10 && figures(value, digits) === figures(bound, digits)) digits++;
  return digits < 10 ? digits : least;
}

const roughnessText = ({ n, ks }) =>
  n ? `n = ${plain(n, 4).padEnd("0.012".length, "0")}` : `ks = ${plain(1000 * ks, 4)} mm`;

function percent(share) {
  const whole = Math.round(100 * share);
  if (whole === 100) return `${Math.floor(1e4 * share + 1e-6) / 100}%`;
  return `${whole || plain(100 * share, 1)}%`;
}

// Rounded up, so that the printed slope does reach what it is said to.
function leastSlopeText(slope, most) {
  for (let digits = 3; ; digits++) {
    const step = 10 ** (Math.floor(Math.log10(slope)) + 1 - digits);
    const shown = Math.ceil(slope / step - 1e-9) * step;
    if (shown <= most || digits > 8) return `${plain(100 * shown, digits + 1)}%`;
  }
}

// Returns { number } or { error }.
function readNumber(typed) {
  const text = typed.trim().replace(/(\d)\s(?=\d{3}\b)/g, "$1").replace("−", "-");
  if (!text) return { error: "Enter a number." };
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    const [whole, decimal] = ["", "."].map((mark) => text.replace(",", mark));
    return { error: `That comma could mean two things. Write ${whole} or ${decimal}.` };
  }
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) {
    return { error: "Enter a plain number, and choose its unit beside it." };
  }
  const number = Number(text.replace(",", "."));
  return number > 0 ? { number } : { error: "It must be above zero." };
}
