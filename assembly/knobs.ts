import { newReals, Reals } from "./platform";
export let K: Reals = newReals(0);
export function knobs(): Reals { K = newReals(64); return K; }
