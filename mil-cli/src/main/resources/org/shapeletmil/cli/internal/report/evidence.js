// The picture of one case: what spoke for its predicted class, and what against.

const CASE = { width: 580, left: 50, right: 570 };
const LETTERS_PER_LINE = 60;
const LANE = 15;
const MAP = { width: 270, height: 220 };

// A tiny number would be too long for the margin without its exponent, and lose its sign.
const twoDigits = (value) => (value !== 0 && Math.abs(value) < 1e-3
  ? (value > 0 ? "+" : "") + value.toExponential(1).replaceAll("-", "−")
  : signed(Number(value.toPrecision(2))));

/**
 * The colours and names of evidence for and against a case's predicted class. Maps of two classes keep each class's
 * own colour, so that healthy tissue does not look on one slide as a tumour does on the next.
 */
function sides({ predicted, picture: drawn }) {
  if (TARGET) return [[`raises the ${OUTPUT}`, FOR], [`lowers the ${OUTPUT}`, AGAINST]];
  const name = (index) => clip(className(index), 24);
  return drawn.map && REPORT.classes.length === 2
    ? [predicted, 1 - predicted].map((index) => [`for ${name(index)}`, classColour(index)])
    : [[`for ${name(predicted)}`, FOR], [`against ${name(predicted)}`, AGAINST]];
}

const signLegend = (item) => legend(CASE.left, 10, sides(item));
const sideColour = (item, value) => sides(item)[value >= 0 ? 0 : 1][1];

function placeText({ from, to }) {
  if (REPORT.kind === "bags") return `instance ${from}`;
  return `${REPORT.kind === "series" ? "steps" : "letters"} ${from.toLocaleString("en")} to ${(to - 1).toLocaleString("en")}`;
}

/** Writes in the widest of the three stretches before, on and after a bar. */
function laneLabel(text, from, to, y) {
  const [room, x, anchor] = [
    [CASE.right - to, to + 5, "start"],
    [from - CASE.left, from - 5, "end"],
    [to - from, from + 5, "start"],
  ].sort((a, b) => b[0] - a[0])[0];
  return label(x, y, clip(text, Math.floor(room / 5.2)), anchor, { fill: INK });
}

/** A case's findings, one a line, and what the other shapelets add. With a scale, places are bars. */
function findingLines(item, top, x) {
  const amount = (value, y) => label(CASE.left - 5, y, twoDigits(value), "end", { fill: sideColour(item, value) });
  const lines = item.lines.map(({ finding, value, place }, i) => {
    const y = top + LANE * i;
    const colour = sideColour(item, value);
    const name = `${findingName(finding)} (${clip(className(REPORT.patterns.top[finding].speaksFor), 16)})`;
    const text = `${name} ${place ? `at ${placeText(place)}` : "is absent"}`;
    const [from, to] = place && x ? [x(place.from), Math.min(x.to, x(place.to - 1))] : [];
    const bar = { x: from, y, width: Math.max(2, to - from), height: LANE - 3, rx: 2, fill: colour, stroke: colour };
    return svg("a", { class: "line", href: `#finding-${finding + 1}` }, tooltip(text), amount(value, y + 10),
      from === undefined
        ? label(CASE.left, y + 10, text, "start", { fill: place ? INK : MUTED })
        : [svg("rect", { ...bar, "stroke-width": 0.7, "fill-opacity": 0.2 }), laneLabel(name, from, to, y + 10)]);
  });
  const rest = item.score - item.bias - sum(item.lines.map((line) => line.value));
  const y = top + LANE * lines.length + 10;
  const matters = Math.abs(rest) > 1e-5 * largestSize(item.lines.map((line) => line.value));
  return {
    marks: [lines, matters && [amount(rest, y), label(CASE.left, y, "all other shapelets")]],
    bottom: matters ? y + 6 : y - 9,
  };
}

/** A channel over its importance. Neighbours with one tint share a rectangle. */
function panel({ curve: part, tints }, x, top, height, several) {
  const y = scale(extent([...part.values, ...part.highs], 0.06), top + height, top);
  const edge = (i) => Math.max(x.from, Math.min(x.to, x(part.first + (i - 0.5) * part.grain)));
  const cells = [];
  for (let i = 0, end = 0; i < tints.length; i = end) {
    while (tints[end] === tints[i]) end++;
    const opacity = (0.006 * Math.abs(tints[i])).toFixed(3);
    cells.push(svg("rect", { x: edge(i), y: top, width: edge(end) - edge(i), height, fill: signColour(tints[i]), opacity }));
  }
  return [
    yAxis(x, y, several ? "" : "value"), svg("g", { "shape-rendering": "crispEdges" }, cells),
    seriesMark(part, x, y, INK, 1), several && channelLabel(part.channel, x, y),
  ];
}

function seriesEvidence(item) {
  const { channels, panels, closeUp } = item.picture;
  const several = channels > 1;
  const height = several ? 52 : 110;
  const x = scale(stepsOf(panels[0].curve), CASE.left, CASE.right, true);
  const axis = 14 + (height + 6) * panels.length;
  const lines = findingLines(item, axis + 33, x);
  const near = closeUp && scale(stepsOf(closeUp.curve), CASE.left, CASE.right, true);
  return {
    picture: picture(CASE.width, lines.bottom + (closeUp ? 122 : 0), signLegend(item),
      panels.map((one, i) => panel(one, x, 20 + (height + 6) * i, height, several)),
      xAxis(x, axis, "time step"), lines.marks,
      closeUp && [
        panel(closeUp, near, lines.bottom + 10, 80, several),
        xAxis(near, lines.bottom + 90, "close-up around the most important step"),
      ]),
    omitted: panels.length < channels && `The ${panels.length} most important of ${channels} channels.`,
  };
}

function stringEvidence(item) {
  const { first, tints } = item.picture;
  const letters = [...item.picture.text];
  const cell = (CASE.right - CASE.left) / LETTERS_PER_LINE;
  const text = letters.map((letter, i) => {
    const y = 20 + 21 * Math.floor(i / LETTERS_PER_LINE);
    return [
      i % LETTERS_PER_LINE === 0 && label(CASE.left - 6, y + 12, first + i, "end"),
      letterCell(CASE.left + cell * (i % LETTERS_PER_LINE), y, cell, letter, signColour(tints[i]), 0.0065 * Math.abs(tints[i])),
    ];
  });
  const lines = findingLines(item, 24 + 21 * Math.ceil(letters.length / LETTERS_PER_LINE));
  return {
    picture: picture(CASE.width, lines.bottom, signLegend(item), svg("g", { "shape-rendering": "crispEdges" }, text), lines.marks),
    omitted: letters.length < item.size &&
      `Letters ${first} to ${first + letters.length - 1} of ${item.size}, around the most important one.`,
  };
}

/** No map is shaded more steeply than this, so that one without strong instances stays pale. */
const MAP_SCALE = (() => {
  const sizes = REPORT.cases.filter((item) => item.picture.map).map((item) => item.picture.map.strongest);
  return sizes.sort((a, b) => a - b)[Math.floor(0.75 * sizes.length)];
})();

/** Instances where they lie. As in an image, the second coordinate grows downwards. */
function heatMap(item) {
  const { x, y, side, columns, rows, cells, tints, strongest } = item.picture.map;
  const size = Math.min(34, MAP.width / columns, MAP.height / rows);
  const depth = strongest < MAP_SCALE ? strongest / MAP_SCALE : 1;
  const shade = (tint) => sideColour(item, tint).match(/\w\w/g)
    .map((full) => Math.round(235 + ((parseInt(full, 16) - 235) * depth * Math.abs(tint)) / 100));
  const squares = cells.map((cell, i) => svg("rect", {
    x: CASE.left + size * (cell % columns), y: 20 + size * Math.floor(cell / columns),
    width: size, height: size, fill: `rgb(${shade(tints[i])})`,
  }));
  const bottom = 20 + size * rows;
  const range = (from, cellCount) => [from, from + cellCount * side].map((end) => tickText(Number(end.toPrecision(7)))).join(" to ");
  return {
    marks: [
      svg("g", { class: "map", "shape-rendering": "crispEdges" }, squares),
      svg("rect", { x: CASE.left, y: 20, width: size * columns, height: size * rows, fill: "none", stroke: FAINT }),
      label(CASE.left, bottom + 13, `x ${range(x, columns)}; y ${range(y, rows)}, downwards`),
    ],
    bottom: bottom + 18,
  };
}

function bagEvidence(item) {
  const { instances } = item.picture;
  const map = item.picture.map && heatMap(item);
  const left = map ? CASE.left + MAP.width + 95 : 130;
  const x = scale(extent([0, ...instances.map((instance) => instance.importance)], 0.03), left, CASE.right - 52);
  const bars = instances.map(({ index, importance }, rank) => {
    const y = 20 + 17 * rank;
    const bar = { x: Math.min(x(0), x(importance)), y, width: Math.abs(x(importance) - x(0)), height: 12, rx: 2 };
    return [
      label(x.from - 6, y + 10, `instance ${index}`, "end", { fill: INK }),
      svg("rect", { ...bar, fill: sideColour(item, importance), opacity: 0.85 }),
      label(CASE.right, y + 10, twoDigits(importance), "end", { fill: INK }),
    ];
  });
  const bottom = 20 + 17 * instances.length;
  const lines = findingLines(item, Math.max(bottom, map ? map.bottom : 0) + 6);
  return {
    picture: picture(CASE.width, lines.bottom, signLegend(item), label(CASE.right, 10, "importance", "end"),
      map && map.marks, bars, rule(x(0), 17, x(0), bottom, MUTED), lines.marks),
    omitted: instances.length < item.size && `The ${instances.length / 2} highest and lowest of ${item.size} instances.`,
  };
}
