// Lends out cores, and keeps one of each kind between solves so that a stream of small problems pays for none.

import { createJsCore } from "./js-core";
import type { Core } from "./kernels";
import { createWasmCore } from "./wasm-core";

/** What a core is made from: a compiled module, or null for the JS core. */
export type CoreSource = WebAssembly.Module | null;

/** WebAssembly memory never shrinks, so a core that has grown past this is dropped. */
const MOST_KEPT_BYTES: number = 32 * 1024 * 1024;

let idle: { source: CoreSource; core: Core }[] = [];

export function borrowCore(source: CoreSource): Core {
  const kept = idle.find((entry) => entry.source === source);
  idle = idle.filter((entry) => entry !== kept);
  return kept?.core ?? (source ? createWasmCore(source) : createJsCore());
}

export function returnCore(source: CoreSource, core: Core): void {
  if (core.kernels.bytesHeld() > MOST_KEPT_BYTES) return;
  const ofOtherKind = idle.filter((entry) => (entry.source === null) !== (source === null));
  idle = [...ofOtherKind, { source, core }];
}
