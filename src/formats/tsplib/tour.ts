import { invalid, quote } from "../faults";
import { Scanner } from "./scanner";
import { readNodeList } from "./sections";

/** The node numbers of the first tour in a TSPLIB TOUR file. */
export function readTourNodes(text: string): number[] {
  const scanner = new Scanner(text);
  for (let keyword = scanner.keyword(); keyword; keyword = scanner.keyword()) {
    if (keyword === "TOUR_SECTION") return readNodeList(scanner);
    const value = scanner.restOfLine();
    if (keyword === "TYPE" && !/^TOUR\b/i.test(value)) {
      throw invalid(`TYPE is ${quote(value)}, where a tour has TOUR`, scanner.line);
    }
  }
  throw invalid("the file has no TOUR_SECTION");
}
