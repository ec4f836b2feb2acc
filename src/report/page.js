"use strict";
// Names from users' files reach the page through textContent and fillText only.
const element = id => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const DARK = "#1f4e8c", LIGHT = "#a9c4e6", RED = "#d32f2f", ORANGE = "#ef8a00";
const largest = (values, least) => values.reduce((a, b) => Math.max(a, b), least);
const residueName = r => `${r.chain} ${r.number}${r.insertion}`;

function surface(id) {
  const canvas = element(id), scale = window.devicePixelRatio || 1;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * scale, height * scale];
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  pen.font = "11px system-ui, sans-serif";
  return {pen, width, height};
}

// An axis has a range, and ticks as [value, label].
function numberAxis(low, high, least = 0) {
  const rough = (high - low) / 5 || 1, power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(least, power * [1, 2, 5, 10].find(k => k * power >= rough)), ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++)
    ticks.push([k * step, String(+(k * step).toPrecision(6))]);
  return {low, high, ticks};
}

function residueAxis(labels) {
  const count = data.residues.length, step = Math.ceil(count / labels);
  const ticks = data.residues.map((r, k) => [k, residueName(r)]).filter(([k]) => k % step === 0);
  return {low: -0.5, high: count - 0.5, ticks};
}

function plot(id, across, up, draw) {
  const {pen, width, height} = surface(id), [left, right, top, bottom] = [46, 14, 8, 22];
  const x = v => left + (v - across.low) / (across.high - across.low) * (width - left - right);
  const y = v => height - bottom - (v - up.low) / (up.high - up.low) * (height - top - bottom);
  const box = (x0, y0, x1, y1, colour) => {
    pen.fillStyle = colour;
    pen.fillRect(x(x0), y(y1), Math.max(x(x1) - x(x0), 1), y(y0) - y(y1));
  };
  const dot = (at, to, radius, colour) => {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.arc(x(at), y(to), radius, 0, 7);
    pen.fill();
  };
  draw(box, dot);
  pen.strokeStyle = pen.fillStyle = "#5a6572";
  pen.strokeRect(left, top, width - left - right, height - top - bottom);
  pen.textAlign = "center";
  across.ticks.forEach(([value, label]) => pen.fillText(label, x(value), height - 7));
  pen.textAlign = "right";
  up.ticks.forEach(([value, label]) => pen.fillText(label, left - 4, y(value) + 4));
}

function drawResidues() {
  const most = 1.1 * largest(data.residues.map(r => r.restraints), 1);
  plot("restraints", residueAxis(12), numberAxis(0, most, 1), (box, dot) =>
    data.residues.forEach((r, k) => {
      box(k - 0.42, 0, k + 0.42, r.restraints, LIGHT);
      box(k - 0.42, 0, k + 0.42, r.long_range, DARK);
      if (r.violations > 0) dot(k, r.restraints + 0.04 * most, 2.5, RED);
    }));
  const widest = 1.1 * largest(data.residues.map(r => r.spread || 0), 1);
  plot("spread", residueAxis(12), numberAxis(0, widest), box =>
    data.residues.forEach((r, k) =>
      box(k - 0.42, 0, k + 0.42, r.spread || 0, r.ordered ? DARK : LIGHT)));
  plot("contacts", residueAxis(5), residueAxis(5), box =>
    data.contacts.forEach(([i, j, count]) => {
      const colour = `rgba(31, 78, 140, ${Math.min(1, 0.4 + count / 10)})`;
      const half = Math.max(0.5, data.residues.length / 400);
      box(i - half, j - half, i + half, j + half, colour);
      box(j - half, i - half, j + half, i + half, colour);
    }));
}

function drawAngles() {
  const axis = {low: -180, high: 180, ticks: [-180, -90, 0, 90, 180].map(v => [v, String(v)])};
  const side = Math.sqrt(data.regions.length), step = 360 / side;
  plot("ramachandran", axis, axis, (box, dot) => {
    [...data.regions].forEach((region, k) => {
      const phi = Math.floor(k / side) * step - 180, psi = k % side * step - 180;
      if (region < 2) box(phi, psi, phi + step + 0.6, psi + step + 0.6, ["#cfe6d5", "#eef6ee"][region]);
    });
    data.angles.forEach(([k, phi, psi]) =>
      dot(phi, psi, 1.3, data.residues[k].name === "GLY" ? LIGHT : DARK));
  });
}

function drawEnergies() {
  const energies = data.models.map(m => m.energy || 0).sort((a, b) => a - b);
  const [low, high] = [energies[0], energies[energies.length - 1]], room = (high - low) / 12 || 1;
  plot("energies", numberAxis(0.5, energies.length + 0.5, 1), numberAxis(low - room, high + room),
    (box, dot) => energies.forEach((energy, k) => dot(k + 1, energy, 3, DARK)));
}

// The view: lines of [x, y, z, x, y, z, colour], turned about the middle of those that move.
const split = flat => Array.from({length: flat.length / 7}, (_, k) => flat.slice(7 * k, 7 * k + 7));
const [fixed, marks] = [data.drawing.fixed, data.drawing.violations].map(split);
const models = data.drawing.models.map(split), focus = models[0].length ? models[0] : fixed;
const middle = [0, 1, 2].map(a => focus.reduce((sum, line) => sum + line[a], 0) / focus.length);
const gyration = Math.sqrt(focus.reduce((sum, line) =>
  sum + middle.reduce((s, m, a) => s + (line[a] - m) ** 2, 0), 0) / focus.length);
const view = {axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], radius: Math.max(1.7 * gyration, 90), mark: -1};
const ELEMENTS = {6: "#2e7d4f", 7: "#2850d8", 8: "#e53935", 16: "#c9a400"};
const colourOf = code => code < 0 ? ELEMENTS[-code] : `hsl(${240 - 0.19 * code}, 65%, 42%)`;

function drawView() {
  const {pen, width, height} = surface("view"), scale = Math.min(width, height) / 2 / view.radius;
  const project = (line, at) => view.axes.map(axis =>
    axis.reduce((sum, part, a) => sum + part * (line[at + a] - middle[a]), 0) * scale);
  const stroke = (line, colour, thickness, opacity) => {
    const [from, to] = [project(line, 0), project(line, 3)];
    const depth = (from[2] + to[2]) / 2 / scale / view.radius;
    if (Math.abs(depth) > 2) return;
    pen.globalAlpha = opacity * Math.max(0.2, Math.min(1, 0.85 + 0.5 * depth));
    [pen.strokeStyle, pen.lineWidth, pen.lineCap] = [colour, thickness, "round"];
    pen.beginPath();
    pen.moveTo(width / 2 + from[0], height / 2 - from[1]);
    pen.lineTo(width / 2 + to[0], height / 2 - to[1]);
    pen.stroke();
  };
  fixed.forEach(line => stroke(line, "#98a2ad", 1.5, 0.8));
  models.slice(1).forEach(lines => lines.forEach(line => stroke(line, colourOf(line[6]), 1, 0.4)));
  models[0].forEach(line => stroke(line, colourOf(line[6]), 3, 1));
  marks.forEach(line => stroke(line, data.violations[line[6]].kind === "dihedral" ? ORANGE : RED,
    line[6] === view.mark ? 9 : 2.5, 1));
}

function turn(axis, angle) {
  const [a, z] = [view.axes[axis], view.axes[2]], [c, s] = [Math.cos(angle), Math.sin(angle)];
  view.axes[axis] = a.map((part, k) => c * part + s * z[k]);
  view.axes[2] = z.map((part, k) => c * part - s * a[k]);
}

function listen(canvas) {
  let last = null;
  const move = (right, down) => {
    turn(0, right / 100);
    turn(1, -down / 100);
    drawView();
  };
  canvas.onpointerdown = event => {
    last = event;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointerup = canvas.onpointercancel = () => { last = null; };
  canvas.onpointermove = event => {
    if (last) move(event.clientX - last.clientX, event.clientY - last.clientY);
    last = last && event;
  };
  canvas.onkeydown = event => {
    const step = {ArrowLeft: [-9, 0], ArrowRight: [9, 0], ArrowUp: [0, -9], ArrowDown: [0, 9]}[event.key];
    if (step) move(...step);
    return !step;
  };
  canvas.onwheel = event => {
    view.radius *= Math.exp(Math.sign(event.deltaY) / 8);
    drawView();
    return false;
  };
}

// A column is [heading, value of a row, decimals if it is a number].
function fillTable(id, rows, columns, point = () => {}) {
  const table = element(id), head = table.createTHead().insertRow(), body = table.createTBody();
  const entries = rows.map((row, k) => {
    const line = body.insertRow(), values = columns.map(([, value]) => value(row, k));
    values.forEach((value, c) => {
      const cell = line.insertCell(), decimals = columns[c][2];
      cell.textContent = value === null ? "" : decimals === undefined ? value : value.toFixed(decimals);
      cell.className = decimals === undefined ? "" : "number";
    });
    line.onmouseenter = () => point(k);
    return {line, values};
  });
  if (!rows.length) body.insertRow().insertCell().textContent = "None.";
  const collator = new Intl.Collator("en", {numeric: true});
  columns.forEach(([heading, , decimals], c) => {
    const cell = head.appendChild(document.createElement("th"));
    cell.appendChild(document.createElement("button")).textContent = heading;
    cell.className = decimals === undefined ? "" : "number";
    cell.onclick = () => {
      const sign = cell.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      const order = decimals === undefined ? collator.compare : (a, b) => a - b;
      [...head.cells].forEach(other => other.removeAttribute("aria-sort"));
      cell.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      entries.sort((a, b) => sign * order(a.values[c], b.values[c]));
      entries.forEach(({line}) => body.appendChild(line));
    };
  });
}

function drawAll() {
  [drawView, drawResidues, drawAngles, drawEnergies].forEach(draw => draw());
}

const ligand = data.ligands.length > 1 ? [["Ligand", row => data.ligands[row.ligand - 1].name]] : [];
fillTable("violations", data.violations, [...ligand,
  ["Restraint", v => v.atoms], ["Kind", v => v.kind], ["File and line", v => `${v.file}:${v.line}`],
  ["Lower", v => v.lower, 2], ["Upper", v => v.upper, 2], ["Largest", v => v.max, 2],
  ["Mean", v => v.mean, 2], ["Best model", v => v.best, 2], ["Models", v => v.models, 0]],
  k => { view.mark = k; drawView(); });
fillTable("scores", data.models, [...ligand,
  ["Model", (m, k) => k + 1, 0], ["Energy", m => m.energy, 1], ["Over 0.5 \u00c5", m => m.violations, 0],
  ["Largest", m => m.max_violation, 2], ["Over 10\u00b0", m => m.dihedral_violations ?? null, 0],
  ["Clashes", m => m.clashes ?? null, 0], ["Wrong hands", m => m.wrong_hands ?? null, 0],
  ["Ramachandran outliers", m => m.ramachandran?.outliers ?? null, 0], ["RMSD", m => m.rmsd, 2]]);
listen(element("view"));
window.onresize = drawAll;
drawAll();
