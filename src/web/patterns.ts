import type { XY } from "./map/view";

type Random = () => number;

/** Makes a source of points, each about the unit square. */
type Pattern = (random: Random, count: number) => () => XY;

/** Points are scaled to this height and rounded to hundredths, so that downloads are easy to read. */
const SIDE: number = 1000;

/** Width over height: about the map's. */
const ASPECT: number = 1.7;

/** Park and Miller's generator. */
function lehmer(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = 1 + (Math.abs(Math.imul(seed, 0x9e3779b1)) % (modulus - 1));
  return () => (state = (state * 48271) % modulus) / modulus;
}

/** Nearly normal, but with no far outliers to shrink the picture. */
const bell = (random: Random): number => random() + random() + random() - 1.5;

export type PatternName = "Uniform" | "Clusters" | "Galaxy" | "Ripples";

export const PATTERNS: Record<PatternName, Pattern> = {
  Uniform: (random) => () => [ASPECT * random(), random()],
  Clusters: (random, count) => {
    const towns = Array.from({ length: Math.ceil(Math.cbrt(count) * 1.5) }, () => [random(), random(), random()]);
    return () => {
      const [x, y, size] = towns[Math.floor(random() * towns.length)];
      const radius = 0.04 + 0.12 * size;
      return [ASPECT * x + radius * bell(random), y + radius * bell(random)];
    };
  },
  Galaxy: (random) => () => {
    const out = random() ** 0.7;
    const angle = 1.8 * Math.PI * out + (random() < 0.5 ? 0 : Math.PI);
    const [radius, haze] = [0.5 * out, 0.075 - 0.035 * out];
    return [ASPECT * (radius * Math.cos(angle) + haze * bell(random)), radius * Math.sin(angle) + haze * bell(random)];
  },
  Ripples: (random) => () => {
    for (;;) {
      const [x, y] = [ASPECT * random(), random()];
      const brightness = (1 + Math.cos(36 * Math.hypot(x - ASPECT / 2, y - 0.5))) / 2;
      if (random() < 0.03 + brightness ** 3) return [x, y];
    }
  },
};

export function generate(pattern: PatternName, count: number, seed: number): XY[] {
  const next = PATTERNS[pattern](lehmer(seed), count);
  const scaled = (value: number): number => Math.round(100 * SIDE * value) / 100;
  return Array.from({ length: count }, () => {
    const [x, y] = next();
    return [scaled(x), scaled(y)];
  });
}
