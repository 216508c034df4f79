import { seededRandom } from "../../test/support/oracle";

export { seededRandom };

export type XY = [x: number, y: number];

/** The side of the square that points fall in: that of the DIMACS TSP challenge, where rounding is negligible. */
export const SIDE: number = 1_000_000;

/** As in the DIMACS challenge's clustered instances. */
const POINTS_PER_CLUSTER: number = 100;

/** Enough copies of a point to fill any candidate list with edges of length zero. */
const COPIES_PER_POINT: number = 25;

/** Points drawn one by one, rounded so that every solver reads the very same ones from a file. */
function draw(count: number, seed: number, point: (random: () => number) => XY): XY[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const [x, y] = point(random);
    return [Math.round(x), Math.round(y)];
  });
}

export function uniform(count: number, seed: number = 1): XY[] {
  return draw(count, seed, (random) => [random() * SIDE, random() * SIDE]);
}

/** Normally distributed about uniform centres. */
export function clustered(count: number, seed: number = 1): XY[] {
  const centres = uniform(Math.ceil(count / POINTS_PER_CLUSTER), ~seed);
  return draw(count, seed, (random) => {
    const [x, y] = centres[Math.floor(random() * centres.length)];
    const radius = (SIDE / Math.sqrt(count)) * Math.sqrt(-2 * Math.log(1 - random()));
    const angle = 2 * Math.PI * random();
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** A square grid with a fifth of its points missing, in random order: ties everywhere, and no obvious best tour. */
export function gridded(count: number, seed: number = 1): XY[] {
  const columns = Math.ceil(Math.sqrt(count * 1.25));
  const pitch = Math.floor(SIDE / columns);
  const cells = Array.from({ length: columns * columns }, (_, cell) => cell);
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const pick = i + Math.floor(random() * (cells.length - i));
    const cell = cells[pick];
    cells[pick] = cells[i];
    return [(cell % columns) * pitch, Math.floor(cell / columns) * pitch];
  });
}

/** On one slanting line. Its direction is (3, 4), so that distances along it are whole. */
export function collinear(count: number, seed: number = 1): XY[] {
  return draw(count, seed, (random) => {
    const step = Math.floor((random() * SIDE) / 4);
    return [3 * step, 4 * step];
  });
}

/** A few uniform points, each given many times. */
export function repeated(count: number, seed: number = 1): XY[] {
  const sites = uniform(Math.ceil(count / COPIES_PER_POINT), ~seed);
  return draw(count, seed, (random) => sites[Math.floor(random() * sites.length)]);
}

export const GENERATORS = { uniform, clustered, gridded, collinear, repeated } as const;
