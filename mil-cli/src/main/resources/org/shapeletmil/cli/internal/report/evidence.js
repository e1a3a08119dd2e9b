// The picture of one case: what spoke for its predicted class, and what against.

const CASE = { width: 580, left: 50, right: 570 };
const MOST_CHANNELS = 8;
const MOST_STRIP_CELLS = 260;
const LETTERS_PER_LINE = 60;
const MOST_LINES = 10;
const LANE = 14;

function signLegend(item) {
  const name = clip(className(item.predicted), 24);
  return legend(CASE.left, 10, [[`for ${name}`, FOR], [`against ${name}`, AGAINST]]);
}

function matchText(match) {
  return `shapelet ${match.shapelet}: ${REPORT.shapelets[match.shapelet]}${match.poor ? " (poor match)" : ""}`;
}

/** Importance along time; a long series is averaged into cells. */
function importanceStrip(importance, strongest, x, top) {
  const size = Math.ceil(importance.length / MOST_STRIP_CELLS);
  const cells = [];
  for (let t = 0; t < importance.length; t += size) {
    const part = importance.slice(t, t + size);
    const value = sum(part) / part.length;
    const from = Math.max(x.from, x(t - 0.5));
    const width = Math.min(x.to, x(t + size - 0.5)) - from;
    cells.push(svg("rect", { x: from, y: top, width, height: 8, fill: signColour(value), opacity: (Math.abs(value) / strongest).toFixed(2) }));
  }
  return [svg("g", { "shape-rendering": "crispEdges" }, cells), label(x.from - 4, top + 8, "all", "end")];
}

/** Writes in the widest of the three stretches before, on and after a bar. */
function laneLabel(text, from, to, y) {
  const [room, x, anchor] = [
    [CASE.right - to, to + 5, "start"],
    [from - CASE.left, from - 5, "end"],
    [to - from, from + 5, "start"],
  ].sort((a, b) => b[0] - a[0])[0];
  return label(x, y, clip(`shapelet ${text}`, Math.floor(room / 5.3)), anchor, { "font-size": 9.5, fill: INK });
}

/** A maximiser on the series, and its lane below with its contribution. */
function maximiser(match, values, x, y, top) {
  const at = positions(match).filter((t) => t < values.length);
  const colour = signColour(match.value);
  const [from, to] = [x(at[0]), x(at.at(-1))];
  const lane = { x: from, y: top, width: Math.max(2, to - from), height: LANE - 3, rx: 2, fill: colour, stroke: colour };
  return svg("g", { class: "match" },
    tooltip(`${matchText(match)}; steps ${at[0]} to ${at.at(-1)}; adds ${signed(match.value)}`),
    windowMark(at.map((t) => [t, values[t]]), match.dilation, x, y, colour),
    svg("rect", { ...lane, "stroke-width": 0.7, "fill-opacity": match.poor ? 0.03 : 0.2, "stroke-dasharray": match.poor ? "3 2" : "none" }),
    label(x.from - 4, top + 9, signed(Number(match.value.toPrecision(2))), "end", { fill: colour, "font-size": 9.5 }),
    laneLabel(`${match.shapelet}: ${REPORT.shapelets[match.shapelet]}`, from, to, top + 9));
}

function seriesEvidence(item) {
  const weight = item.importance.map((row) => sum(row.map(Math.abs)));
  const shown = [...weight.keys()].sort((a, b) => weight[b] - weight[a]).slice(0, MOST_CHANNELS).sort((a, b) => a - b);
  const several = item.channels.length > 1;
  const strongest = largestSize(item.importance.flat());
  const x = scale([0, Math.max(1, item.size - 1)], CASE.left, CASE.right, true);
  let top = 20;
  const panels = shown.map((channel) => {
    const values = item.channels[channel];
    const y = scale(extent(values, 0.06), top + (several ? 56 : 110), top);
    const matches = item.strongest.filter((match) => match.channel === channel);
    top = y.from + 18 + LANE * matches.length + (several ? 6 : 0);
    return [
      yAxis(x, y, several ? channelName(channel) : "value"),
      curve(indexed(values), x, y, INK, 1),
      importanceStrip(item.importance[channel], strongest, x, y.from + 6),
      matches.map((match, lane) => maximiser(match, values, x, y, y.from + 18 + LANE * lane)).reverse(),
    ];
  });
  return {
    picture: picture(CASE.width, top + 32, signLegend(item), panels, xAxis(x, top + 1, "time step")),
    omitted: shown.length < weight.length && `The ${shown.length} most important of ${weight.length} channels.`,
  };
}

function stringEvidence(item) {
  const letters = [...item.text];
  const [importance] = item.importance;
  const strongest = largestSize(importance);
  const lines = Math.ceil(letters.length / LETTERS_PER_LINE);
  const shown = Math.min(lines, MOST_LINES);
  const peakLine = Math.floor(importance.findIndex((value) => Math.abs(value) === strongest) / LETTERS_PER_LINE);
  const first = LETTERS_PER_LINE * Math.max(0, Math.min(lines - shown, peakLine - MOST_LINES / 2));
  const last = Math.min(letters.length, first + shown * LETTERS_PER_LINE) - 1;
  const cell = (CASE.right - CASE.left) / LETTERS_PER_LINE;
  const text = letters.slice(first, last + 1).map((letter, i) => {
    const y = 20 + 21 * Math.floor(i / LETTERS_PER_LINE);
    const value = importance[first + i];
    return [
      i % LETTERS_PER_LINE === 0 && label(CASE.left - 6, y + 12, first + i, "end"),
      letterCell(CASE.left + cell * (i % LETTERS_PER_LINE), y, cell, letter, signColour(value), (0.65 * Math.abs(value)) / strongest),
    ];
  });
  const top = 36 + 21 * shown;
  const matches = item.strongest.map((match, i) => [
    label(CASE.left - 6, top + LANE * i, signed(Number(match.value.toPrecision(2))), "end", { fill: signColour(match.value) }),
    label(CASE.left, top + LANE * i, clip(letters.slice(match.offset, match.offset + match.length).join(""), 22), "start",
      { "font-family": "ui-monospace, monospace", fill: INK }),
    label(CASE.left + 150, top + LANE * i, `at ${match.offset}, ${matchText(match)}`),
  ]);
  return {
    picture: picture(CASE.width, top + LANE * matches.length - 8, signLegend(item), svg("g", { "shape-rendering": "crispEdges" }, text), matches),
    omitted: shown < lines && `Letters ${first} to ${last} of ${letters.length}, around the most important one.`,
  };
}

function bagEvidence(item) {
  const { instances } = item;
  const x = scale(extent([0, ...instances.map((instance) => instance.importance)], 0.03), 100, CASE.right - 150);
  const bars = instances.map(({ index, importance, matches }, rank) => {
    const y = 20 + 17 * rank;
    const bar = { x: Math.min(x(0), x(importance)), y, width: Math.abs(x(importance) - x(0)), height: 12, rx: 2 };
    return [
      label(x.from - 6, y + 10, `instance ${index}`, "end", { fill: INK }),
      svg("rect", { ...bar, fill: signColour(importance), opacity: 0.85 }),
      label(x.to + 48, y + 10, signed(Number(importance.toPrecision(2))), "end", { fill: INK }),
      label(CASE.right, y + 10, count(matches, "shapelet"), "end"),
    ];
  });
  const bottom = 22 + 17 * instances.length;
  return {
    picture: picture(CASE.width, bottom + 31, signLegend(item), label(CASE.right, 10, "best match of", "end"), bars,
      rule(x(0), 17, x(0), bottom, MUTED), xAxis(x, bottom, "contribution to the score")),
    omitted: instances.length < item.size && `The ${instances.length / 2} highest and lowest of ${item.size} instances.`,
  };
}
