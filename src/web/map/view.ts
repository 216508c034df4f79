export type XY = readonly [x: number, y: number];

/** Which part of the plane the map shows. The plane's y runs up; the screen's runs down, in CSS pixels. */
export interface View {
  readonly centre: XY;
  /** Pixels per unit of the plane. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** Pixels kept free around the cities, for their names and the hint. */
const MARGIN: number = 32;

/** The side of the area shown when the cities have no extent. */
const BLANK_SIDE: number = 1000;

export function toScreen({ centre, scale, width, height }: View, [x, y]: XY): XY {
  return [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
}

export function toPlane({ centre, scale, width, height }: View, [x, y]: XY): XY {
  return [centre[0] + (x - width / 2) / scale, centre[1] - (y - height / 2) / scale];
}

/** The view after the picture is dragged by so many pixels. */
export function panned(view: View, [dx, dy]: XY): View {
  return { ...view, centre: toPlane(view, [view.width / 2 - dx, view.height / 2 - dy]) };
}

/** The view magnified, with whatever is at the pixel `about` staying there. */
export function zoomed(view: View, factor: number, about: XY): View {
  const magnified = { ...view, scale: view.scale * factor };
  const [x, y] = toScreen(magnified, toPlane(view, about));
  return panned(magnified, [about[0] - x, about[1] - y]);
}

function range(values: Float64Array): { middle: number; span: number } {
  if (values.length === 0) return { middle: BLANK_SIDE / 2, span: 0 };
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return { middle: low / 2 + high / 2, span: high - low };
}

/** The closest view that holds every city. */
export function fitted(xs: Float64Array, ys: Float64Array, width: number, height: number): View {
  const [x, y] = [range(xs), range(ys)];
  const room = (side: number): number => Math.max(1, side - 2 * MARGIN);
  const scale = Math.min(room(width) / x.span, room(height) / y.span);
  return { centre: [x.middle, y.middle], scale: scale < Infinity ? scale : room(height) / BLANK_SIDE, width, height };
}
