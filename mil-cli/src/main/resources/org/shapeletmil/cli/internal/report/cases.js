// The list of cases, with its filters. Only one page of it is drawn at a time.

const CASES_PER_PAGE = 8;

const CASE_ORDERS = TARGET ? {
  "furthest from the mean first": (a, b) => Math.abs(b.score) - Math.abs(a.score),
  "as in the file": (a, b) => a.row - b.row,
  "highest first": (a, b) => b.score - a.score,
  "lowest first": (a, b) => a.score - b.score,
  ...(OUTPUT === "risk" ? {} : { "largest error first": (a, b) => Math.abs(errorOf(b)) - Math.abs(errorOf(a)) }),
} : {
  "classes in turn": (a, b) => a.turn - b.turn,
  "as in the file": (a, b) => a.row - b.row,
  "least sure first": (a, b) => a.probability - b.probability,
  "most sure first": (a, b) => b.probability - a.probability,
};

const EXPLAINED = TARGET ? OUTPUT : "predicted class";

const CASE_GUIDE = {
  series: `Time steps are tinted by their importance for the ${EXPLAINED}.`,
  strings: `Letters are tinted by their importance for the ${EXPLAINED}.`,
  bags: `Instances are ranked by their importance for the ${EXPLAINED}, and mapped if they have coordinates.`,
};

const groupOf = (item) => item.actual ?? item.predicted;
const isWrong = (item) => groupOf(item) !== item.predicted;

function caseFigure(item) {
  const evidence = { series: seriesEvidence, strings: stringEvidence, bags: bagEvidence }[REPORT.kind](item);
  const bias = Math.abs(item.bias) < 1e-6 * Math.abs(item.score) ? 0 : item.bias;
  const caption = TARGET ? targetCaption(item) : [
    html("b", {}, `Case ${item.id}`), " · predicted ", classTag(item.predicted), ` (${percent(item.probability)}) `,
    isWrong(item) && html("span", { class: "badge" }, `really ${className(item.actual)}`),
    note(`score ${signed(item.score)} (bias ${signed(bias)}, all shapelets ${signed(item.score - bias)})`),
  ];
  const doubt = item.unfamiliar !== undefined &&
    notice(`This case is unlike the training data${item.unfamiliar && ` (${item.unfamiliar})`}, so do not rely on its prediction.`);
  const card = figure(caption, evidence.picture, doubt, evidence.omitted && note(evidence.omitted));
  card.classList.toggle("wrong", isWrong(item));
  return card;
}

function casesSection() {
  const seen = REPORT.classes.map(() => 0);
  const cases = REPORT.cases.map((item) => ({ ...item, turn: seen[groupOf(item)]++ }));
  const byClass = html("select", { id: "class-filter" },
    html("option", { value: -1 }, "all"), REPORT.classes.map((name, c) => html("option", { value: c }, name)));
  const onlyWrong = html("input", { id: "wrong-filter", type: "checkbox" });
  const byId = html("input", { id: "id-filter", type: "search", size: 8 });
  const order = html("select", { id: "order" }, Object.keys(CASE_ORDERS).map((name) => html("option", {}, name)));
  const previous = html("button", { id: "previous", type: "button" }, "Previous");
  const next = html("button", { id: "next", type: "button" }, "Next");
  const position = html("span", { id: "position", "aria-live": "polite" });
  const list = html("div", { id: "case-list", class: "grid wide" });

  let first = 0;
  const showFrom = (index) => {
    const wanted = Number(byClass.value);
    const matching = cases
      .filter((item) => (wanted < 0 || groupOf(item) === wanted) && (!onlyWrong.checked || isWrong(item)))
      .filter((item) => item.id.includes(byId.value.trim()))
      .sort(CASE_ORDERS[order.value]);
    first = index;
    const page = matching.slice(first, first + CASES_PER_PAGE);
    list.replaceChildren(...page.map(caseFigure));
    position.textContent = page.length ? `${first + 1}–${first + page.length} of ${matching.length}` : "No case fits";
    previous.disabled = first === 0;
    next.disabled = first + page.length >= matching.length;
  };
  [byClass, onlyWrong, order].forEach((control) => control.addEventListener("change", () => showFrom(0)));
  byId.addEventListener("input", () => showFrom(0));
  previous.addEventListener("click", () => showFrom(first - CASES_PER_PAGE));
  next.addEventListener("click", () => showFrom(first + CASES_PER_PAGE));
  showFrom(0);

  return [
    lead(CASE_GUIDE[REPORT.kind], " Below are the findings that add most to its score or take most away, each where it is found. ",
      "A finding also counts by being absent. Positions count from 0."),
    cases.length < REPORT.count && notice(
      `This page holds ${count(cases.length, "case")} of ${REPORT.count.toLocaleString("en")}, `,
      REPORT.quality && "with misclassified ones favoured, ",
      "taken from every class. To see another, run mil explain with --case and its id."),
    html("div", { class: "controls" },
      html("label", {}, REPORT.quality ? "True class " : TARGET ? "Predicted " : "Predicted class ", byClass),
      REPORT.quality && html("label", {}, onlyWrong, ` misclassified (${cases.filter(isWrong).length})`),
      html("label", {}, "Id ", byId), html("label", {}, "Order ", order), position, previous, next),
    list,
  ];
}
