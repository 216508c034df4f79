// Angles from the four operations and sqrt, which give the same bits everywhere. Math.asin does not.

/** Up to here, the series below is exact to double precision. */
const SERIES_REACH: f64 = 0.05;

/** The angle between two unit vectors, from the square of the chord that joins them. */
export function angleOfChord(chordSquared: f64): f64 {
  let sineSquared = Math.min(chordSquared * 0.25, 1);
  let multiple: f64 = 2;
  while (sineSquared > SERIES_REACH * SERIES_REACH) {
    sineSquared = sineSquared / (2 + 2 * Math.sqrt(1 - sineSquared)); // of half the angle
    multiple *= 2;
  }
  const s = sineSquared;
  const series = 1 + s * (1.0 / 6 + s * (3.0 / 40 + s * (15.0 / 336 + s * (105.0 / 3456 + s * (945.0 / 42240)))));
  return multiple * Math.sqrt(s) * series;
}
