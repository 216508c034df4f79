// Usage: npm run bench:throughput [-- rates | batch]
import { machine } from "./support/table.js";
import { benchBatch } from "./throughput/batch.js";
import { benchRates } from "./throughput/rates.js";

const PARTS: Record<string, (() => void | Promise<void>) | undefined> = { rates: benchRates, batch: benchBatch };

console.log(`${machine()}\n`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`there is no part "${name}"; choose from ${Object.keys(PARTS).join(", ")}`);
  await part();
}
