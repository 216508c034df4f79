// What differs between the two cores, in its JavaScript form: the twin of platform.ts, and AssemblyScript's casts.

export const NO_INTS: Int32Array = new Int32Array(0);
export const NO_REALS: Float64Array = new Float64Array(0);
export const NO_ROWS: Int32Array[] = [];

let bytes: number = 0;
let keptBytes: number = 0;

/** The garbage collector takes each array once the next instance has replaced it. */
export function freeAll(): void {
  bytes = keptBytes = 0;
}

export function keepAllocated(): void {
  keptBytes = bytes;
}

export function freeUnkept(): void {
  bytes = keptBytes;
}

export { newInts as newLastingInts };

export function bytesHeld(): number {
  return bytes;
}

export function newInts(length: number): Int32Array {
  bytes += 4 * length;
  return new Int32Array(length);
}

export function newReals(length: number): Float64Array {
  bytes += 8 * length;
  return new Float64Array(length);
}

export function realsFor(lent: Float64Array, length: number): Float64Array {
  bytes += 8 * length;
  return lent;
}

export function newRows(length: number): Int32Array[] {
  return new Array<Int32Array>(length).fill(NO_INTS);
}

/** Below this many elements a loop is quicker than a call into the engine. */
const BULK: number = 48;

export function copyInts(target: Int32Array, at: number, source: Int32Array, from: number, count: number): void {
  if (count >= BULK) target.set(source.subarray(from, from + count), at);
  else for (let i = 0; i < count; i++) target[at + i] = source[from + i];
}

export function fillInts(target: Int32Array, value: number, from: number, to: number): void {
  if (to - from >= BULK) target.fill(value, from, to);
  else for (; from < to; from++) target[from] = value;
}

export function wrappingProduct(a: number, b: number): number {
  return Math.imul(a, b);
}

export function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

const double: Float64Array = new Float64Array(1);
const doubleWords: Uint32Array = new Uint32Array(double.buffer);

/** Every host in use is little-endian. */
export function coarseExponent(value: number): number {
  double[0] = value;
  return doubleWords[1] >>> 23;
}

export function i32(value: number): number {
  return value | 0;
}

export function u32(value: number): number {
  return value >>> 0;
}

export function f64(value: number): number {
  return value;
}
