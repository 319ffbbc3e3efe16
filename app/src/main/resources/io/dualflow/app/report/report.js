"use strict";
// Text goes in through textContent alone, so nothing from the user's files is ever read as markup.
const report = JSON.parse(document.getElementById("content").textContent);
const summary = report.summary;
const COLORS = ["#1f5fbf", "#e07b00", "#2a9d6f", "#9446b8", "#7a8594"];

function add(parent, tag, text = "", className = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  element.className = className;
  return (typeof parent === "string" ? document.getElementById(parent) : parent).appendChild(element);
}

function format(value) {
  if (value === null) return "";
  if (Array.isArray(value)) return value.map(format).join("\n");
  if (typeof value === "object") return Object.entries(value).map(([key, part]) => `${key} ${format(part)}`).join(", ");
  if (typeof value !== "number") return String(value);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return value.toExponential(2).replace(/\.?0*e\+?/, "e");
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(5)));
}

function image(row, panel) {
  const figure = add(row, "figure", "", "image");
  add(add(figure, "figcaption", panel.title), "small", `black ${format(panel.black)}, white ${format(panel.white)}`);
  const picture = add(figure, "img");
  picture.alt = panel.title;
  // A sinogram of few views would otherwise be a sliver.
  picture.onload = () => picture.style.setProperty("--ratio", Math.min(1.6, picture.naturalWidth / picture.naturalHeight));
  picture.src = panel.image;
  return figure;
}

// One slider moves the planes of all arrays.
function view({ axis, start, ratio, projections, planes }) {
  const row = add("views", "div", "", "row");
  row.style.setProperty("--shape", ratio);
  projections.forEach((panel) => image(row, panel));
  const slider = add("views", "input");
  Object.assign(slider, { type: "range", max: planes[0].length - 1, value: start, ariaLabel: `The plane along ${axis}` });
  const figures = planes.map((panels) => image(row, panels[slider.value]));
  slider.oninput = () =>
    figures.forEach((figure, i) => {
      const panel = planes[i][slider.value];
      figure.querySelector("figcaption").firstChild.textContent = figure.querySelector("img").alt = panel.title;
      figure.querySelector("img").src = panel.image;
    });
}

function markStop(plot, time) {
  const x = plot.valToPos(Math.max(time, plot.scales.x.min), "x", true);
  const pen = plot.ctx;
  pen.save();
  pen.strokeStyle = "#b3261e";
  pen.lineWidth = 1.5 * devicePixelRatio;
  pen.setLineDash([6, 4]);
  pen.beginPath();
  pen.moveTo(x, plot.bbox.top);
  pen.lineTo(x, plot.bbox.top + plot.bbox.height);
  pen.stroke();
  pen.restore();
}

// The library's own ticks for a logarithmic axis assume that it starts at a round number.
function logTicks(plot, axis, min, max) {
  const decades = Math.log10(max / min);
  const steps = decades < 0.7 ? [1, 1.5, 2, 3, 4, 5, 6, 8] : decades < 2.2 ? [1, 2, 5] : [1];
  const ticks = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max); power += Math.ceil(decades / 6) || 1) {
    ticks.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return ticks.filter((tick) => tick >= min && tick <= max);
}

const drawings = [];

function chart(row, { title, grid, series }, overTime = false) {
  const figure = add(row, "figure", "", "chart");
  add(figure, "figcaption", title);
  const last = grid[grid.length - 1];
  // A grid whose middle point lies in the first tenth of its span was made on a logarithmic scale.
  const logX = overTime || (grid[0] > 0 && grid[grid.length >> 1] - grid[0] < (last - grid[0]) / 10);
  const columns = Object.values(series).map((values) => values.map((value) => (overTime && !(value > 0) ? null : value)));
  const shown = columns.flat().filter((value) => value !== null);
  const logY = overTime && shown.length > 0 && Math.max(...shown) > 10 * Math.min(...shown);
  // The library rounds to a fixed number of decimals, so it is given values near 1, whatever their unit.
  const unit = (values) => 10 ** Math.floor(Math.log10(Math.max(...values.map(Math.abs), 0) || 1));
  const [xUnit, yUnit] = [unit(grid), unit(shown)];
  const inUnit = (size) => (value) => (value === null ? null : value / size);
  const label = (size) => (value) => format(value === null ? null : Number((value * size).toPrecision(12)));
  const axis = (log, size) => ({
    values: (plot, ticks) => ticks.map(label(size)),
    ...(log && { splits: logTicks, filter: (plot, ticks) => ticks }),
  });
  const logScale = (pad) => ({ distr: 3, range: (plot, min, max) => [min / pad, max * pad] });
  const options = {
    height: 290,
    bands: "low" in series ? [{ series: ["high", "low"].map((name) => Object.keys(series).indexOf(name) + 1), fill: "#1f5fbf22" }] : [],
    scales: { x: { time: false, ...(logX && logScale(1.05)) }, y: logY ? logScale(1.3) : {} },
    axes: [{ ...axis(logX, xUnit), label: overTime ? "t" : undefined, labelSize: 16, size: 32 }, { ...axis(logY, yUnit), size: 68 }],
    series: [
      { label: overTime ? "t" : "at", value: (plot, value) => label(xUnit)(value) },
      ...Object.keys(series).map((name, i) => ({
        label: name,
        stroke: name === "Result" ? "#111" : name === "low" || name === "high" ? "#9db7e0" : COLORS[i % COLORS.length],
        width: name === "Result" ? 2.5 : 1.5,
        dash: name === "Truth" ? [5, 5] : undefined,
        points: { show: grid.length < 40 },
        spanGaps: overTime,
        value: (plot, value) => label(yUnit)(value),
      })),
    ],
    hooks: overTime ? { draw: [(plot) => markStop(plot, summary.t / xUnit)] } : {},
  };
  // Widths are known only once every figure of the row is in place.
  drawings.push(() => {
    const data = [grid.map(inUnit(xUnit)), ...columns.map((values) => values.map(inUnit(yUnit)))];
    const plot = new uPlot({ ...options, width: figure.clientWidth }, data, figure);
    addEventListener("resize", () => plot.setSize({ width: figure.clientWidth, height: options.height }));
  });
}

document.getElementById("outcome").textContent = summary.outcome;
document.getElementById("outcome").className = summary.outcome;
document.getElementById("title").textContent = report.title;
document.getElementById("reason").textContent = summary.reason;
document.getElementById("settings").textContent = report.settings;
const { rule, t, residual, noise, evaluations, relativeError, details } = summary;
for (const [name, value] of Object.entries({ rule, t, residual, noise, evaluations, relativeError, ...details })) {
  if (value !== null) {
    const pair = add("figures", "div");
    add(pair, "dt", name.replace(/[A-Z]/g, (capital) => " " + capital.toLowerCase()));
    add(pair, "dd", format(value));
  }
}
[...report.warnings, ...summary.warnings].filter((text) => text !== summary.reason).forEach((text) => add("warnings", "li", text));
for (const row of ["solution", "corrections", "data", "states"]) {
  report[row].forEach((panel) => (panel.image ? image(row, panel) : chart(row, panel)));
}
const volume = JSON.parse(document.getElementById("whole").textContent) ?? report.volume;
volume.forEach(view);
document.getElementById("volume").hidden = volume.length === 0;
document.getElementById("mended").hidden = report.corrections.length === 0;
const scores = Object.entries(report.scores).filter(([, [times]]) => times.length > 0);
if (scores.length > 0) {
  const [grid, ...columns] = uPlot.join(scores.map(([, curve]) => curve));
  // The first steps fall from far above, and would flatten the part that decides.
  const top = 1.3 * Math.min(...scores.flatMap(([, [, values]]) => values));
  const series = Object.fromEntries(scores.map(([name], i) => [name, columns[i].map((value) => (value < top ? value : null))]));
  chart("history", { title: "Misfit on unseen samples", grid, series }, true);
}
const steps = report.history;
if (steps.t.length > 0) {
  const overTime = (title, series) => chart("history", { title, grid: steps.t, series }, true);
  overTime("Residual", { Residual: steps.residual, Noise: steps.t.map(() => noise) });
  overTime("Θ = (t + a) ‖r‖²", { Θ: steps.theta });
  if (relativeError !== null) overTime("Relative error", { Error: steps.error });
} else {
  add("history", "p", "The run ended before its first step.");
}
drawings.forEach((draw) => draw());
document.body.dataset.drawn = "true";
