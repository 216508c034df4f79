import { type Axis, type Ruler, ruler } from "./axis";

export interface Series {
  name: string;
  points: readonly (readonly [x: number, y: number])[];
}

export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
}

/** The frame of a chart's data, in pixels. Tick labels lie to its left and below, the legend to its right. */
const LEFT: number = 70;
const RIGHT: number = 600;
const TOP: number = 44;
const BOTTOM: number = 300;
const CHART_HEIGHT: number = 370;
const LEGEND_LEFT: number = RIGHT + 24;
const LINE_HEIGHT: number = 18;

/** A generous width for a character at 12 px, since SVG cannot measure its text. */
const CHARACTER_WIDTH: number = 7;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Further series repeat them, dashed. */
const COLOURS: readonly string[] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

function text(x: number, y: number, content: string, attributes: string = ""): string {
  const escaped = content.replace(/\p{Cc}/gu, " ").replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function drawAxes(chart: Chart, x: Ruler, y: Ruler): string[] {
  const centred = 'text-anchor="middle"';
  const crowded = x.ticks.some(({ label }) => label.length * CHARACTER_WIDTH > (RIGHT - LEFT) / x.ticks.length);
  const xLabel = (at: number, label: string): string =>
    crowded
      ? text(at, BOTTOM + 14, label, `text-anchor="end" transform="rotate(-30 ${at} ${BOTTOM + 14})"`)
      : text(at, BOTTOM + LINE_HEIGHT, label, centred);
  return [
    text(LEFT, TOP - LINE_HEIGHT, chart.title, 'font-size="14" font-weight="bold"'),
    ...x.ticks.map(({ at, label }) => `<path d="M${at} ${TOP}V${BOTTOM}" stroke="#eee"/>${xLabel(at, label)}`),
    ...y.ticks.map(({ at }) => `<path d="M${LEFT} ${at}H${RIGHT}" stroke="#eee"/>`),
    ...y.ticks.map(({ at, label }) => text(LEFT - 8, at + 4, label, 'text-anchor="end"')),
    `<path d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}" fill="none" stroke="#888"/>`,
    text((LEFT + RIGHT) / 2, BOTTOM + LINE_HEIGHT * (crowded ? 3.5 : 2.5), chart.x.label, centred),
    text(0, 0, chart.y.label, `${centred} transform="translate(${LINE_HEIGHT} ${(TOP + BOTTOM) / 2}) rotate(-90)"`),
  ];
}

function drawSeries({ name, points }: Series, index: number, x: Ruler, y: Ruler): string[] {
  const colour = COLOURS[index % COLOURS.length];
  const dash = 2 * Math.floor(index / COLOURS.length);
  const stroke = `fill="none" stroke="${colour}" stroke-width="2"${dash ? ` stroke-dasharray="${dash} ${dash}"` : ""}`;
  const pixels = [...points].sort((a, b) => a[0] - b[0]).map((point) => [x.place(point[0]), y.place(point[1])]);
  const legendY = TOP + LINE_HEIGHT * (index + 0.5);
  return [
    `<polyline points="${pixels.join(" ")}" ${stroke}/>`,
    ...pixels.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5" fill="${colour}"/>`),
    `<path d="M${LEGEND_LEFT} ${legendY}h20" ${stroke}/>`,
    text(LEGEND_LEFT + 26, legendY + 4, name),
  ];
}

function drawChart(chart: Chart): string[] {
  const series = chart.series.map(({ name, points }) => ({
    name,
    points: points.filter((point) => point.every(Number.isFinite)),
  }));
  const points = series.flatMap((one) => one.points);
  const x = ruler(chart.x, points.map((point) => point[0]), [LEFT, RIGHT]);
  const y = ruler(chart.y, points.map((point) => point[1]), [BOTTOM, TOP]);
  return [...drawAxes(chart, x, y), ...series.flatMap((one, index) => drawSeries(one, index, x, y))];
}

/** Line charts, one below another, as an SVG document. */
export function plotSvg(charts: readonly Chart[]): string {
  const longestName = Math.max(0, ...charts.flatMap(({ series }) => series.map(({ name }) => name.length)));
  const width = LEGEND_LEFT + 36 + CHARACTER_WIDTH * longestName;
  let height = 0;
  const panels = charts.flatMap((chart) => {
    const panel = [`<g transform="translate(0 ${height})">`, ...drawChart(chart), "</g>"];
    height += Math.max(CHART_HEIGHT, TOP + LINE_HEIGHT * (chart.series.length + 1));
    return panel;
  });
  const size = `width="${width}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}"`,
    ' font-family="sans-serif" font-size="12" fill="#222">',
    `<rect ${size} fill="#fff"/>`,
    ...panels,
    "</svg>\n",
  ].join("\n");
}
