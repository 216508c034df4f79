import { n } from "../instance/costs";
import { loadInts, reverseLanes, storeInts } from "../lanes";
import { Ints } from "../platform";

/**
 * The 2-opt reversal: turns round the cities at positions first..last, which may pass the end of the array, or the
 * rest of the tour where that is shorter. `position` is the inverse of `tour`, and stays so.
 */
export function reverse(tour: Ints, position: Ints, first: i32, last: i32): void {
  const size = n;
  let count = last >= first ? last - first + 1 : last - first + 1 + size;
  if (2 * count > size) {
    const after = last + 1;
    last = first - 1;
    first = after;
    count = size - count;
  }
  for (let swaps = count >> 1; swaps > 0; ) {
    if (first == size) first = 0;
    if (last < 0) last = size - 1;
    const run = min(swaps, min(size - first, last + 1));
    swapInwards(tour, position, first, last, run);
    first += run;
    last -= run;
    swaps -= run;
  }
}

// @inline
function swapInwards(tour: Ints, position: Ints, left: i32, right: i32, swaps: i32): void {
  const stop = left + swaps;
  if (ASC_FEATURE_SIMD) {
    for (; left + 4 <= stop; left += 4, right -= 4) {
      position[tour[left]] = right;
      position[tour[left + 1]] = right - 1;
      position[tour[left + 2]] = right - 2;
      position[tour[left + 3]] = right - 3;
      position[tour[right]] = left;
      position[tour[right - 1]] = left + 1;
      position[tour[right - 2]] = left + 2;
      position[tour[right - 3]] = left + 3;
      const leftCities = loadInts(tour, left);
      storeInts(tour, left, reverseLanes(loadInts(tour, right - 3)));
      storeInts(tour, right - 3, reverseLanes(leftCities));
    }
  }
  for (; left < stop; left++, right--) {
    const a = tour[left];
    const b = tour[right];
    tour[left] = b;
    tour[right] = a;
    position[b] = left;
    position[a] = right;
  }
}
