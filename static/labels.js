// Puts each line's name beside it, where there is most room, in place of a legend.
const MOST_LINES = 12;
const FONT = { weight: 600, size: 12.5 };
const LINE_HEIGHT = 16;
const GAP = 5;
const SIDES = ["right", "left", "center"].flatMap((xanchor) => ["bottom", "top"].map((yanchor) => ({ xanchor, yanchor })));

const ruler = document.createElement("canvas").getContext("2d");

const isNamed = (item) => item.name && item.showlegend !== false;
const isLine = (trace) => trace.mode.includes("lines") || trace.x.length === 1;

// Pixels along an axis, near enough to Plotly's own to tell what would collide.
function scaleOf(axis, values, length) {
  const onAxis = axis.type === "log" ? Math.log10 : Number;
  const known = values.filter((value) => value !== null).map(onAxis).filter(Number.isFinite);
  if (axis.rangemode === "tozero") known.push(0);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const room = 0.05 * (most - least || Math.abs(most) || 1);
  const [low, high] = axis.range ?? [axis.rangemode === "tozero" && !least ? 0 : least - room, most + room];
  return {
    range: [low, high],
    pixel: (value) => (length * (onAxis(value) - low)) / (high - low || 1),
    at: (pixel) => low + ((high - low) * pixel) / length,
  };
}

function between([x0, y0], [x1, y1]) {
  const steps = Math.min(200, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 6));
  return Array.from({ length: steps }, (_, step) => [x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps]);
}

function pathOf(trace, x, y) {
  const points = trace.x.map((value, at) => (value === null || trace.y[at] === null ? null : [x.pixel(value), y.pixel(trace.y[at])]));
  const isJoined = trace.mode.includes("lines");
  return points.flatMap((point, at) => (!point ? [] : isJoined && points[at + 1] ? [point, ...between(point, points[at + 1])] : [point]));
}

function boxAt([x, y], { xanchor, yanchor }, width, gap) {
  const left = { left: x + gap, center: x - width / 2, right: x - gap - width }[xanchor];
  const bottom = yanchor === "bottom" ? y + gap : y - gap - LINE_HEIGHT;
  return { left, right: left + width, bottom, top: bottom + LINE_HEIGHT };
}

const holds = (box, [x, y], room) => x > box.left - room && x < box.right + room && y > box.bottom - room && y < box.top + room;
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;

function bestPlace(item, items, taken, size) {
  const inSight = item.path.filter(([x, y]) => x >= 0 && x <= size.width && y >= 0 && y <= size.height);
  const every = Math.ceil(inSight.length / 24);
  const others = items.filter((each) => each !== item).flatMap((each) => each.path);
  const width = 6 + ruler.measureText(item.name.replace(/&\w+;/g, "&")).width;
  let best;
  for (const point of inSight.filter((_, at) => at % every === 0)) {
    for (const side of SIDES) {
      const box = boxAt(point, side, width, item.gap);
      const outside = Math.max(0, -box.left) + Math.max(0, box.right - size.width) + Math.max(0, -box.bottom) + Math.max(0, box.top - size.height);
      const cost =
        20 * outside +
        400 * taken.filter((other) => overlap(box, other)).length +
        30 * [...item.path, ...others].filter((each) => holds(box, each, 1)).length +
        2 * others.filter((each) => holds(box, each, 14)).length + // nearer its own line than another
        (8 * (size.width - point[0])) / size.width;
      if (!best || cost < best.cost) best = { cost, point, side, box };
    }
  }
  return best;
}

// Returns the changes to the layout. Bars, maps and scattered points keep their legend.
export function labelled(data, layout, size, background) {
  const named = data.filter(isNamed);
  if (!data.every((trace) => trace.type === "scatter" && !trace.error_y) || !named.every(isLine)) return { showlegend: [...named, ...(layout.shapes ?? []).filter(isNamed)].length > 0 };
  if (named.length > MOST_LINES) return { showlegend: false };
  const shapes = layout.shapes ?? [];
  const x = scaleOf(layout.xaxis, [...data.flatMap((each) => each.x), ...shapes.filter((each) => each.yref).map((each) => each.x0)], size.width);
  const y = scaleOf(layout.yaxis, [...data.flatMap((each) => each.y), ...shapes.filter((each) => each.xref).map((each) => each.y0)], size.height);
  const items = [
    ...data.map((trace) => {
      const isMark = trace.x.length === 1 && trace.marker;
      return { ...trace, path: pathOf(trace, x, y), color: (isMark ? trace.marker : (trace.line ?? trace.marker)).color, gap: isMark ? trace.marker.size / 2 + 2 : GAP };
    }),
    ...shapes.map((shape) => {
      const ends = shape.xref ? [[0, y.pixel(shape.y0)], [size.width, y.pixel(shape.y0)]] : [[x.pixel(shape.x0), size.height], [x.pixel(shape.x0), 0]];
      return { ...shape, path: between(...ends), color: shape.line.color, gap: GAP / 2 };
    }),
  ];
  ruler.font = `${FONT.weight} ${FONT.size}px ${layout.font.family}`;
  const taken = [];
  const annotations = [];
  // A single mark has the fewest places to choose from, so it chooses first.
  for (const item of items.filter(isNamed).toSorted((a, b) => a.path.length - b.path.length)) {
    const place = bestPlace(item, items, taken, size);
    if (!place) continue;
    taken.push(place.box);
    annotations.push({
      text: item.name,
      x: x.at(place.point[0]),
      y: y.at(place.point[1]),
      ...place.side,
      xshift: { left: item.gap, center: 0, right: -item.gap }[place.side.xanchor],
      yshift: place.side.yanchor === "bottom" ? item.gap : -item.gap,
      showarrow: false,
      borderpad: 0,
      bgcolor: background,
      font: { ...FONT, color: item.color },
    });
  }
  // Plotly's own range would shift to make room for the labels, and move them off their lines.
  return {
    showlegend: false,
    annotations,
    xaxis: { ...layout.xaxis, range: x.range },
    yaxis: { ...layout.yaxis, range: y.range },
  };
}
