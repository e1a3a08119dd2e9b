// What the model learned: its findings, class by class.

const MOST_EFFECT_ROWS = 6;

const POOLING_TEXT = { max: "", mean: ", by its mean match", wins: ", by how often it fits best" };

const findingName = (index) => `Finding ${index + 1}`;

/** One histogram of effects for each class; among many classes, the others share a row. */
function effectRows(finding, top) {
  const { groups } = REPORT.patterns;
  const of = (test) => finding.effects.filter((_, i) => test(groups[i]));
  const own = (c) => ({ name: className(c), colour: classColour(c), values: of((group) => group === c) });
  const rows = (REPORT.classes.length <= MOST_EFFECT_ROWS
    ? REPORT.classes.map((_, c) => own(c))
    : [own(finding.speaksFor), { name: "others", colour: MUTED, values: of((group) => group !== finding.speaksFor) }]
  ).filter((row) => row.values.length);
  const left = Math.max(CARD.left, 8 + LETTER * Math.max(...rows.map((row) => [...clip(row.name, 12)].length)));
  const x = scale(extent(finding.effects, 0.02), left, CARD.right);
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
  const raised = TARGET ? OUTPUT : `score of ${clip(className(finding.speaksFor), 20)}`;
  return { bottom: bottom + 31, marks: [marks, xAxis(x, bottom, `what it adds to the ${raised}`)] };
}

function findingFigure(finding, index) {
  const draw = finding.best.drawing.band ? spectrumOverlay : { series: seriesOverlay, strings: stringOverlay, bags: instanceOverlay }[REPORT.kind];
  const overlay = draw(finding, classColour(finding.speaksFor));
  const effects = effectRows(finding, overlay.height);
  const leader = `${finding.members > 1 ? `${count(finding.members, "shapelet")} like no.` : "Shapelet"} ${finding.shapelet}`;
  const caption = [
    html("b", {}, findingName(index)), " · for ", classTag(finding.speaksFor),
    html("p", { class: "note", title: `${finding.view}\n${finding.kernel}` }, `${leader}: ${finding.summary}${POOLING_TEXT[finding.pooling] ?? `, by its ${finding.pooling}`}`),
  ];
  const card = figure(caption, picture(CARD.width, effects.bottom, overlay.marks, effects.marks),
    finding.parts > 1 && note(`The shapelet combines ${finding.parts} patterns; the leading one stands for it.`));
  card.id = `finding-${index + 1}`;
  return card;
}

function patternsSection() {
  const { groups, top, covered } = REPORT.patterns;
  const bare = [...new Set(groups)].sort((a, b) => a - b).filter((c) => top.every((finding) => finding.speaksFor !== c));
  return [
    lead(top.length < REPORT.shapelets ? "A finding is a group of shapelets that match the same cases at the same places; its leader is drawn" : "Each shapelet is a finding, drawn",
      " where it matches best. Below is what the finding adds in the cases ",
      TARGET ? `with a ${OUTPUT} above and below the training mean. ` : `of each ${REPORT.quality ? "true" : "predicted"} class. `,
      `The findings listed with a case account for ${Math.round(100 * covered)}% of its score, bias aside.`,
      groups.length < REPORT.count && ` Based on ${count(groups.length, "case")} of ${REPORT.count.toLocaleString("en")}.`),
    html("div", { class: "grid" }, top.map(findingFigure)),
    bare.length > 0 && !TARGET && html("p", { class: "lead after" },
      `No finding speaks for ${bare.map(className).join(", ")}. A class can also win by the absence of the others' findings.`),
  ];
}
