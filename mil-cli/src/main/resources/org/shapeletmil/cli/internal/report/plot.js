// Scales, axes and marks. Pictures are styled by attributes, so a saved one stands alone.

/** Roughly the width of a letter in a picture. */
const LETTER = 6.2;

function picture(width, height, ...marks) {
  const style = { "font-family": "system-ui, sans-serif", "font-size": 10.5, fill: MUTED };
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", ...style },
    svg("rect", { width, height, fill: "#fff" }), marks);
}

function label(x, y, text, anchor = "start", more = {}) {
  return svg("text", { x, y, "text-anchor": anchor, ...more }, text);
}

function rule(x1, y1, x2, y2, stroke, more = {}) {
  return svg("line", { x1, y1, x2, y2, stroke, ...more });
}

const tooltip = (text) => svg("title", {}, text);

/** The least and greatest of the values that are not gaps, a little apart if they are equal. */
function extent(values, padding = 0) {
  const known = values.filter((value) => value !== null);
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const high = known.reduce((a, b) => Math.max(a, b), known[0] ?? 0);
  const room = high > low ? (high - low) * padding : Math.abs(low) / 10 || 1;
  return [low - room, high + room];
}

function scale([low, high], from, to, wholeNumbers = false) {
  const map = (value) => Math.round(10 * (from + ((value - low) / (high - low)) * (to - from))) / 10;
  const ticks = (wanted) => {
    const rough = Math.max((high - low) / wanted, wholeNumbers ? 1 : 0);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.8);
    const first = Math.ceil(low / step);
    const length = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
  };
  return Object.assign(map, { from, to, ticks });
}

function tickText(value) {
  const plain = String(value);
  const shortest = plain.length > 7 && value.toExponential().length < plain.length ? value.toExponential() : plain;
  return shortest.replace("-", "−");
}

/** Takes 30 units below y. */
function xAxis(x, y, title) {
  return [
    rule(x.from, y, x.to, y, MUTED),
    x.ticks((x.to - x.from) / 65).map((tick) =>
      [rule(x(tick), y, x(tick), y + 3, MUTED),
        label(Math.min(x(tick), x.to + 9 - (LETTER * tickText(tick).length) / 2), y + 14, tickText(tick), "middle")]),
    label((x.from + x.to) / 2, y + 27, title, "middle"),
  ];
}

function yAxis(x, y, title) {
  const turned = { transform: `translate(9 ${(y.from + y.to) / 2}) rotate(-90)` };
  return [
    y.ticks(Math.max(2.5, (y.from - y.to) / 36)).map((tick) =>
      [rule(x.from, y(tick), x.to, y(tick), FAINT), label(x.from - 4, y(tick) + 3.5, tickText(tick), "end")]),
    label(0, 0, clip(title, Math.floor((y.from - y.to) / LETTER) + 2), "middle", turned),
  ];
}

/** Names a channel inside its panel, which is too low for a title along its axis. */
function channelLabel(channel, x, y) {
  const halo = { fill: INK, stroke: "#fff", "stroke-width": 2.5, "stroke-linejoin": "round", "paint-order": "stroke" };
  return label(x.to - 3, y.to + 9, clip(channelName(channel), 30), "end", halo);
}

/** A line through [x, y] points that breaks at gaps. */
function curve(points, x, y, stroke, width = 1.2, more = {}) {
  const steps = points.map(([at, value], i) => {
    if (value === null) return "";
    const place = `${x(at)} ${y(value)}`;
    return i > 0 && points[i - 1][1] !== null ? `L${place}` : `M${place}h0`;
  });
  const round = { "stroke-linejoin": "round", "stroke-linecap": "round" };
  return svg("path", { d: steps.join(""), fill: "none", stroke, "stroke-width": width, ...round, ...more });
}

const indexed = (values) => values.map((value, i) => [i, value]);

function dots(points, x, y, colour, r) {
  return points.filter(([, value]) => value !== null)
    .map(([at, value]) => svg("circle", { cx: x(at), cy: y(value), r, fill: colour }));
}

/** The first and last step of a stretch of a series. */
const stepsOf = ({ first, grain, values }) => [first, first + Math.max(1, grain * (values.length - 1))];

/** A stretch of a series: a line, or the range of each run of steps where they are too many. */
function seriesMark({ first, grain, values, highs }, x, y, stroke, width) {
  if (grain === 1) return curve(values.map((value, i) => [first + i, value]), x, y, stroke, width);
  const ranges = values.map((low, i) => (low === null ? "" : `M${x(first + i * grain)} ${y(low)}V${y(highs[i])}`));
  return svg("path", { d: ranges.join(""), stroke, "stroke-linecap": "round", opacity: 0.22 });
}

/** A window's values: a solid line, or linked dots where it skips steps. */
function windowMark(points, dilation, x, y, colour) {
  return dilation > 1 || points.length === 1
    ? [curve(points, x, y, colour, 1.2, { opacity: 0.7 }), dots(points, x, y, colour, 2.6)]
    : curve(points, x, y, colour, 2.6, { opacity: 0.9 });
}

/** One row of [text, colour] keys. */
function legend(x, y, entries) {
  return entries.map(([text, colour]) => {
    const key = [svg("rect", { x, y: y - 6, width: 12, height: 4, rx: 2, fill: colour }), label(x + 16, y, text)];
    x += 26 + LETTER * [...text].length;
    return key;
  });
}

/** One letter of a string, centred in a cell that may be tinted. */
function letterCell(x, y, width, letter, colour, strength) {
  const style = { "font-family": "ui-monospace, monospace", "font-size": 12, fill: INK };
  return [
    strength > 0 && svg("rect", { x, y, width, height: 17, fill: colour, opacity: strength.toFixed(2) }),
    label(x + width / 2, y + 13, letter, "middle", style),
  ];
}
