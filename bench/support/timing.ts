/** The result of some work, and how long it took. */
export async function timed<T>(work: () => T | Promise<T>): Promise<{ value: T; ms: number }> {
  const start = performance.now();
  const value = await work();
  return { value, ms: performance.now() - start };
}

/** The items in an order that starts one later each round, so that none is always first. */
export function rotated<T>(items: readonly T[], round: number): T[] {
  return items.map((_, i) => items[(i + round) % items.length]);
}

/**
 * Times each contender once a round, taking turns so that a drift in the machine's speed falls on all alike.
 * Returns each one's milliseconds, without those of the warm-up rounds.
 */
export async function interleave<Name extends string>(
  contenders: Record<Name, (round: number) => unknown>,
  { rounds = 7, warmUps = 2 }: { rounds?: number; warmUps?: number } = {},
): Promise<Record<Name, number[]>> {
  const names = Object.keys(contenders) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const name of rotated(names, round)) {
      const { ms } = await timed(() => contenders[name](round));
      if (round >= warmUps) samples[name].push(ms);
    }
  }
  return samples;
}
