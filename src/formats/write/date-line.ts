const DATE_LINE: number = 180;

/** Cuts a line of [longitude, latitude] wherever the short way between two positions crosses the date line. */
export function cutAtDateLine(line: readonly number[][]): number[][][] {
  const parts: number[][][] = [[line[0]]];
  for (let k = 1; k < line.length; k++) {
    const [[fromLon, fromLat], [toLon, toLat]] = [line[k - 1], line[k]];
    if (Math.abs(toLon - fromLon) > DATE_LINE) {
      const edge = Math.sign(fromLon) * DATE_LINE;
      const share = (edge - fromLon) / (toLon + 2 * edge - fromLon) || 0;
      const lat = fromLat + share * (toLat - fromLat);
      parts[parts.length - 1].push([edge, lat]);
      parts.push([[-edge, lat]]);
    }
    parts[parts.length - 1].push(line[k]);
  }
  return parts;
}
