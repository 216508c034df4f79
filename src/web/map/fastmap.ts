type Matrix = readonly ArrayLike<number | null>[];
type SquaredDistance = (a: number, b: number) => number;

/** Each city's position along the line through two cities that are far apart. */
function axis(count: number, squared: SquaredDistance): Float64Array {
  const farthestFrom = (city: number): number => {
    let farthest = city;
    for (let other = 0; other < count; other++) if (squared(city, other) > squared(city, farthest)) farthest = other;
    return farthest;
  };
  const a = farthestFrom(0);
  const b = farthestFrom(a);
  const span = Math.sqrt(squared(a, b));
  const along = (city: number): number => (squared(a, city) + span ** 2 - squared(b, city)) / (2 * span);
  return Float64Array.from({ length: count }, (_, city) => (span > 0 ? along(city) : 0));
}

/**
 * Positions for the cities of a matrix, by Faloutsos and Lin's FastMap, which reads only a few rows.
 * Where costs are nothing like distances, or an edge is missing both ways, the cities stand on a circle.
 */
export function positionsFromCosts(matrix: Matrix): { xs: Float64Array; ys: Float64Array } {
  let drawable = true;
  const squared: SquaredDistance = (a, b) => {
    const cost = a === b ? 0 : Math.min(matrix[a][b] ?? Infinity, matrix[b][a] ?? Infinity);
    drawable &&= cost >= 0 && cost < Infinity;
    return cost ** 2;
  };
  const xs = axis(matrix.length, squared);
  const ys = axis(matrix.length, (a, b) => Math.max(0, squared(a, b) - (xs[a] - xs[b]) ** 2));
  const spots = new Set(Array.from(xs, (x, city) => `${x} ${ys[city]}`));
  if (drawable && spots.size > matrix.length / 2) return { xs, ys };
  const angle = (city: number): number => (2 * Math.PI * city) / matrix.length;
  return { xs: xs.map((_, city) => Math.sin(angle(city))), ys: ys.map((_, city) => Math.cos(angle(city))) };
}
