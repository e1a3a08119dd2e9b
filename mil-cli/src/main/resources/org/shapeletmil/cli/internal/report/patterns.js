// What the model learned: each class's leading patterns, and how training went.

const CARD = { width: 380, left: 46, right: 370 };
const MOST_RESPONSE_ROWS = 6;
const MOST_LISTED_FEATURES = 8;
const OVERLAY_HEIGHT = 142;

function seriesOverlay(best, colour) {
  const x = scale([0, Math.max(1, best.values.length - 1)], CARD.left, CARD.right, true);
  const y = scale(extent([...best.values, ...best.pattern], 0.06), 112, 20);
  const at = positions(best).filter((t) => t < best.values.length);
  const laid = at.map((t, j) => [t, best.pattern.length ? best.pattern[j] : best.values[t]]);
  const band = { x: x(at[0]), y: y.to, width: x(at.at(-1)) - x(at[0]), height: y.from - y.to };
  const several = REPORT.cases[0].channels.length > 1;
  return {
    height: OVERLAY_HEIGHT,
    marks: [
      yAxis(x, y, several ? channelName(best.channel) : "value"),
      svg("rect", { ...band, fill: colour, opacity: 0.1 }),
      windowMark(laid, best.dilation, x, y, colour),
      curve(indexed(best.values), x, y, MUTED, 0.8),
      xAxis(x, y.from, "time step"),
      legend(x.from, 10, [[best.pattern.length ? "pattern" : "best match", colour], [caseName(best), MUTED]]),
    ],
  };
}

function stringOverlay(best, colour) {
  const letters = [...best.text];
  const room = 36;
  const cell = 10;
  const first = Math.max(0, Math.min(letters.length - room, best.offset - Math.max(0, (room - best.length) >> 1)));
  const shown = letters.slice(first, first + room);
  const left = (i) => 10 + (i - first) * cell;
  const pattern = [...best.patternText];
  return {
    height: 92,
    marks: [
      label(10, 12, pattern.length ? "pattern" : ""),
      pattern.slice(0, room).map((letter, j) => letterCell(left(best.offset + j), 18, cell, letter, colour, 0.55)),
      shown.map((letter, j) => {
        const inside = first + j - best.offset;
        const agrees = !pattern.length || pattern[inside] === letter;
        const tint = inside >= 0 && inside < best.length ? (agrees ? 0.55 : 0.12) : 0;
        return [
          letterCell(left(first + j), 40, cell, letter, colour, tint),
          (first + j) % 10 === 0 && label(left(first + j) + cell / 2, 70, first + j, "middle"),
        ];
      }),
      label(CARD.width / 2, 85, `position in ${caseName(best)}`, "middle"),
    ],
  };
}

/** A linear pattern seeks extremes of its features; any other seeks its own values. */
function featureList(best, colour, linear) {
  const number = (value) => (value === null ? "missing" : tickText(value));
  const sought = (j) => {
    const name = clip(best.features[j], 24);
    if (linear) return `${best.weights[j] > 0 ? "high" : "low"} ${name}`;
    return best.pattern.length ? `${name} near ${number(best.pattern[j])}` : name;
  };
  const rows = best.features.map((_, j) => [
    svg("rect", { x: 10, y: 21 + 21 * j, width: CARD.right - 10, height: 19, rx: 3, fill: colour, opacity: 0.15 }),
    label(16, 35 + 21 * j, sought(j), "start", { fill: INK, "font-size": 12, "font-weight": 600 }),
    label(CARD.right - 6, 35 + 21 * j, number(best.values[j]), "end", { fill: INK, "font-size": 12 }),
  ]);
  return {
    height: 30 + 21 * rows.length,
    marks: [label(10, 14, "seeks an instance with"), label(CARD.right, 14, instanceName(best), "end"), rows],
  };
}

/** A pattern that uses few features is a list of them; any other is a profile over all. */
function instanceOverlay(best, colour, kernel) {
  if (best.features.length <= MOST_LISTED_FEATURES) return featureList(best, colour, kernel === "linear");
  const x = scale([0, best.values.length - 1], CARD.left, CARD.right, true);
  const y = scale(extent([...best.values, ...best.pattern], 0.06), 112, 20);
  return {
    height: OVERLAY_HEIGHT,
    marks: [
      yAxis(x, y, "value"),
      curve(indexed(best.pattern), x, y, colour, 2),
      curve(indexed(best.values), x, y, INK, 0.6),
      xAxis(x, y.from, "the features that the pattern uses, in order"),
      legend(x.from, 10, [...(best.pattern.length ? [["pattern", colour]] : []), [instanceName(best), INK]]),
    ],
  };
}

const instanceName = (best) => `instance ${best.offset} of ${caseName(best)}`;

function caseName(best) {
  return `case ${clip(best.id, 14)} (${clip(className(best.group), 12)})`;
}

/** One histogram of responses for each class; among many classes, the others share a row. */
function responseRows(finding, top) {
  const { groups } = REPORT.patterns;
  const of = (test) => finding.responses.filter((_, i) => test(groups[i]));
  const own = (c) => ({ name: className(c), colour: classColour(c), values: of((group) => group === c) });
  const rows = (REPORT.classes.length <= MOST_RESPONSE_ROWS
    ? REPORT.classes.map((_, c) => own(c))
    : [own(finding.speaksFor), { name: "others", colour: MUTED, values: of((group) => group !== finding.speaksFor) }]
  ).filter((row) => row.values.length);
  const left = Math.max(CARD.left, 8 + LETTER * Math.max(...rows.map((row) => [...clip(row.name, 12)].length)));
  const x = scale(extent(finding.responses, 0.02), left, CARD.right);
  const bins = 40;
  const step = (x.to - x.from) / bins;
  // The histograms take whatever room a low overlay leaves.
  const rowHeight = 19 + Math.max(0, OVERLAY_HEIGHT - top) / rows.length;
  const marks = rows.map((row, r) => {
    const base = top + rowHeight * (r + 1);
    const counts = new Array(bins).fill(0);
    row.values.forEach((value) => counts[Math.floor((x(value) - x.from) / step)]++);
    const tallest = largestSize(counts);
    return [
      label(left - 5, base - 3, clip(row.name, 12), "end"),
      rule(x.from, base, x.to, base, FAINT),
      counts.map((n, bin) => {
        const height = Math.max(1.5, (0.8 * rowHeight * n) / tallest);
        const bar = { x: x.from + bin * step, y: base - height, width: step - 0.8, height, fill: row.colour };
        return n > 0 && svg("rect", bar, tooltip(count(n, "case")));
      }),
    ];
  });
  const bottom = top + rowHeight * rows.length;
  return { bottom: bottom + 31, marks: [marks, xAxis(x, bottom, "response by class (further right: better match)")] };
}

function patternFigure(finding) {
  const draw = { series: seriesOverlay, strings: stringOverlay, bags: instanceOverlay }[REPORT.kind];
  const overlay = draw(finding.best, classColour(finding.speaksFor), finding.kernel);
  const responses = responseRows(finding, overlay.height);
  const drawn = finding.best.pattern.length > 0 || finding.best.patternText !== "";
  const caption = [
    html("b", { title: `${finding.view}\n${finding.kernel}` }, `Shapelet ${finding.shapelet}`),
    html("span", { class: "note", title: "Its mean contribution in this class minus that in the others" },
      ` effect ${short(finding.importance)}`),
    note(!finding.present && html("span", { class: "badge" }, "by its absence"), " ", REPORT.shapelets[finding.shapelet]),
  ];
  return figure(caption, picture(CARD.width, responses.bottom, overlay.marks, responses.marks),
    finding.parts > 1 && note(`It combines ${finding.parts} patterns`, drawn ? "; the leading one is drawn." : "."));
}

function patternsSection() {
  const { groups, top } = REPORT.patterns;
  return [
    lead("The shapelets with the largest effect on each class's score, drawn where they match best. ",
      `Below each, how well it matches the cases of each ${REPORT.quality ? "true" : "predicted"} class.`),
    groups.length < REPORT.count && notice(`Based on ${count(groups.length, "case")} of ${REPORT.count.toLocaleString("en")}.`),
    REPORT.classes.map((_, c) => {
      const ofClass = top.filter((finding) => finding.speaksFor === c);
      return ofClass.length > 0 && [
        html("h3", {}, classTag(c)),
        html("div", { class: "grid" }, ofClass.map(patternFigure)),
      ];
    }),
  ];
}

function trainingCurve(rounds) {
  const x = scale([1, Math.max(2, rounds.length)], CARD.left, CARD.right, true);
  const y = scale(extent([0, ...rounds.flatMap((round) => [round.edge, round.margin])], 0.04), 190, 22);
  const lines = [["edge", "#e69f00"], ["margin", "#0072b2"]];
  return figure(html("b", {}, "Training curve"),
    picture(CARD.width, 222, yAxis(x, y, "edge and margin"), xAxis(x, y.from, "boosting round"), legend(x.from, 10, lines),
      lines.map(([key, colour]) => {
        const points = rounds.map((round, i) => [i + 1, round[key]]);
        return [curve(points, x, y, colour, 2), rounds.length < 30 && dots(points, x, y, colour, 2.5)];
      })),
    note("The edge of each round's best new shapelet, and the soft margin reached; the best possible margin lies ",
      "between them. A committee's runs are averaged."));
}

function trainingSection() {
  const { curve: rounds, settings, classCounts, margin, stopReason, warnings } = REPORT.training;
  const facts = [
    ["trained on", count(sum(classCounts), "case")],
    ["rounds", REPORT.training.rounds],
    ["soft margin", short(margin)],
    ["stop reason", stopReason],
    ...Object.entries(settings),
  ];
  const table = html("table", {}, facts.map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, value))));
  return [
    warnings.map((warning) => notice(warning)),
    html("div", { class: "grid" }, rounds.length > 0 && trainingCurve(rounds), html("div", { class: "card settings" }, table)),
  ];
}
