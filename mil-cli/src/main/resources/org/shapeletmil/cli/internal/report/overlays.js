// A finding's leading pattern, drawn where it matches best.

const CARD = { width: 380, left: 46, right: 370 };
const MOST_LISTED_FEATURES = 8;
const OVERLAY_HEIGHT = 142;
const LOGO = { top: 8, bottom: 72 };
const BASE_COLOURS = { A: "#009e73", C: "#0072b2", G: "#e69f00", T: "#d55e00", U: "#d55e00" };

/** One panel for each channel of the pattern. */
function seriesOverlay({ best }, colour) {
  const { overlays } = best.drawing;
  const x = scale(stepsOf(overlays[0].curve), CARD.left, CARD.right, true);
  const height = Math.max(48, 98 / overlays.length);
  const several = REPORT.cases[0].picture.channels > 1;
  const panels = overlays.map(({ curve: part, offset, dilation, pattern }, i) => {
    const top = 20 + height * i;
    const y = scale(extent([...part.values, ...part.highs, ...pattern], 0.06), top + height - 6, top);
    const band = { x: x(best.from), y: y.to, width: x(best.to - 1) - x(best.from), height: y.from - y.to };
    return [
      yAxis(x, y, several ? "" : "value"),
      svg("rect", { ...band, fill: colour, opacity: 0.1 }),
      windowMark(pattern.map((value, j) => [offset + j * dilation, value]), dilation, x, y, colour),
      seriesMark(part, x, y, MUTED, 0.8),
      several && channelLabel(part.channel, x, y),
    ];
  });
  const bottom = 14 + height * overlays.length;
  const name = overlays[0].pattern.length ? "pattern" : "best match";
  return {
    height: bottom + 30,
    marks: [panels, xAxis(x, bottom, "time step"), legend(x.from, 10, [[name, colour], [caseName(best), MUTED]])],
  };
}

function spectrumOverlay({ best }, colour) {
  const { channel, band, values, pattern } = best.drawing;
  const x = scale([band.from, band.to], CARD.left, CARD.right);
  const y = scale(extent([...values, ...pattern], 0.06), 112, 20);
  const spread = (parts) => parts.map((value, j) => [band.from + ((band.to - band.from) * (j + 0.5)) / parts.length, value]);
  return {
    height: OVERLAY_HEIGHT,
    marks: [
      yAxis(x, y, "strength"),
      curve(spread(pattern), x, y, colour, 2),
      curve(spread(values), x, y, INK, 0.6),
      REPORT.cases[0].picture.channels > 1 && channelLabel(channel, x, y),
      xAxis(x, y.from, "frequency, in cycles a step"),
      legend(x.from, 10, [["pattern", colour], [caseName(best), INK]]),
    ],
  };
}

/** A letter stretched to fill a box. Its own box is measured, as fonts differ. */
const glyph = (() => {
  const font = "bold 100px Arial, Helvetica, sans-serif";
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font });
  return (letter, x, bottom, width, height, fill) => {
    const box = ruler.measureText(letter);
    const sx = width / Math.max(55, box.actualBoundingBoxLeft + box.actualBoundingBoxRight);
    const sy = height / Math.max(20, box.actualBoundingBoxAscent + box.actualBoundingBoxDescent);
    const transform = `translate(${x + width / 2} ${bottom - sy * box.actualBoundingBoxDescent}) scale(${sx} ${sy})`;
    return label(0, 0, letter, "middle", { transform, fill, style: `font:${font}` });
  };
})();

/** A sequence logo: each stack is as high as its position's information. */
function logo({ columns, mostBits, sites }, pooling) {
  const x = scale([0, Math.max(12, columns.length)], CARD.left, CARD.right);
  const y = scale([0, mostBits], LOGO.bottom, LOGO.top);
  const cell = (x.to - x.from) / Math.max(12, columns.length);
  const colour = (letter) => (mostBits === 2 && BASE_COLOURS[letter]) || classColour(letter.codePointAt(0));
  const stacks = columns.map(({ shares, bits }, j) => {
    let top = y.from;
    return Object.entries(shares).sort((a, b) => a[1] - b[1]).map(([letter, share]) => {
      const height = ((y.from - y.to) * share * bits) / mostBits;
      top -= height;
      return height > 0.3 && glyph(letter, x(j) + 0.5, top + height, cell - 1, height, colour(letter));
    });
  });
  return [
    yAxis(x, y, "bits"), svg("g", { class: "logo" }, stacks),
    label((x.from + x.to) / 2, y.from + 13, `letters at its ${pooling === "mean" ? "strongest word" : "match"} in ${count(sites, "case")}`, "middle"),
  ];
}

function stringOverlay({ best, motif, pooling }, colour) {
  const { first, text } = best.drawing;
  const cell = 10;
  const left = (position) => 10 + (position - first) * cell;
  const pattern = [...best.drawing.pattern];
  const top = motif ? LOGO.bottom + 22 : 0;
  return {
    height: top + 74,
    marks: [
      motif && logo(motif, pooling),
      pattern.slice(0, 36).map((letter, j) => letterCell(left(best.from + j), top, cell, letter, colour, 0.55)),
      [...text].map((letter, j) => {
        const at = first + j;
        const agrees = !pattern.length || pattern[at - best.from] === letter;
        const tint = at >= best.from && at < best.to ? (agrees ? 0.55 : 0.12) : 0;
        return [
          letterCell(left(at), top + 20, cell, letter, colour, tint),
          at % 10 === 0 && label(left(at) + cell / 2, top + 49, at, "middle"),
        ];
      }),
      label(CARD.width / 2, top + 63, `${pattern.length ? "the pattern over" : "best match in"} ${caseName(best)}`, "middle"),
    ],
  };
}

/** A linear pattern seeks extremes of its features; any other seeks its own values. */
function featureList(best, colour, linear) {
  const { drawing } = best;
  const number = (value) => (value === null ? "missing" : tickText(value));
  const sought = (j) => {
    const name = clip(drawing.features[j], 24);
    if (linear) return `${drawing.weights[j] > 0 ? "high" : "low"} ${name}`;
    return drawing.pattern.length ? `${name} near ${number(drawing.pattern[j])}` : name;
  };
  const rows = drawing.features.map((_, j) => [
    svg("rect", { x: 10, y: 21 + 21 * j, width: CARD.right - 10, height: 19, rx: 3, fill: colour, opacity: 0.15 }),
    label(16, 35 + 21 * j, sought(j), "start", { fill: INK, "font-size": 12, "font-weight": 600 }),
    label(CARD.right - 6, 35 + 21 * j, number(drawing.values[j]), "end", { fill: INK, "font-size": 12 }),
  ]);
  return {
    height: 30 + 21 * rows.length,
    marks: [label(10, 14, "seeks"), label(CARD.right, 14, instanceName(best), "end"), rows],
  };
}

/** A pattern that uses few features is a list of them; any other is a profile over all. */
function instanceOverlay({ best, kernel }, colour) {
  const { drawing } = best;
  if (drawing.features.length <= MOST_LISTED_FEATURES) return featureList(best, colour, kernel === "linear");
  const x = scale([0, drawing.values.length - 1], CARD.left, CARD.right, true);
  const y = scale(extent([...drawing.values, ...drawing.pattern], 0.06), 112, 20);
  return {
    height: OVERLAY_HEIGHT,
    marks: [
      yAxis(x, y, "value"),
      curve(indexed(drawing.pattern), x, y, colour, 2),
      curve(indexed(drawing.values), x, y, INK, 0.6),
      xAxis(x, y.from, "the features that the pattern uses, in order"),
      legend(x.from, 10, [...(drawing.pattern.length ? [["pattern", colour]] : []), [instanceName(best), INK]]),
    ],
  };
}

const instanceName = (best) => `instance ${best.from} of ${caseName(best)}`;

function caseName(best) {
  return `case ${clip(best.id, 14)} (${clip(className(best.group), 12)})`;
}
