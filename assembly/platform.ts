// What differs between the two cores, in its WebAssembly form. The JS core gets platform-js.ts in its place.

export type Ints = StaticArray<i32>;
export type Reals = StaticArray<f64>;
export type Rows = StaticArray<Ints>;

/** What a module's arrays are until its stage allocates them. Being constants, they leave a new core nothing to run. */
// @inline
export const NO_INTS: Ints = changetype<Ints>(memory.data(16, 16) + 16);
// @inline
export const NO_REALS: Reals = changetype<Reals>(NO_INTS);
// @inline
export const NO_ROWS: Rows = changetype<Rows>(NO_INTS);

/** Each array starts on such a boundary, with its size in bytes in the word before it, as AssemblyScript expects. */
const ALIGNMENT: usize = 16;

/** Where the lasting arrays end, where the kept ones do, and where all do. */
let lastingEnd: usize = __heap_base;
let keptEnd: usize = __heap_base;
let end: usize = __heap_base;
/** Memory from here on has never been handed out, so it is still zero and costs nothing until it is touched. */
let untouched: usize = 0;

function allocate(bytes: usize): usize {
  const start = (end + 3 + ALIGNMENT) & ~(ALIGNMENT - 1);
  end = start + bytes;
  if (end < start) unreachable();
  const lacking = i32(end >>> 16) + 1 - memory.size();
  if (lacking > 0 && memory.grow(max(lacking, memory.size())) < 0 && memory.grow(lacking) < 0) unreachable();
  store<u32>(start - 4, u32(bytes));
  if (start < untouched) memory.fill(start, 0, min(bytes, untouched - start));
  untouched = max(untouched, end);
  return start;
}

/** Frees every array at once. */
export function freeAll(): void {
  end = keptEnd = lastingEnd;
}

/** Makes the arrays so far outlive `freeUnkept`. */
export function keepAllocated(): void {
  keptEnd = end;
}

export function freeUnkept(): void {
  end = keptEnd;
}

/** For a module's constant: it is never freed. */
export function newLastingInts(length: i32): Ints {
  const array = newInts(length);
  lastingEnd = keptEnd = end;
  return array;
}

export function bytesHeld(): f64 {
  return f64(untouched);
}

export function newInts(length: i32): Ints {
  return changetype<Ints>(allocate(usize(length) << 2));
}

export function newReals(length: i32): Reals {
  return changetype<Reals>(allocate(usize(length) << 3));
}

/** Room for a copy of the caller's array. The JS core takes the array itself. */
export function realsFor(_lent: Reals, length: i32): Reals {
  return newReals(length);
}

export function newRows(length: i32): Rows {
  return changetype<Rows>(allocate(usize(length) << 2));
}

// @inline
export function copyInts(target: Ints, at: i32, source: Ints, from: i32, count: i32): void {
  const bytes = usize(count) << 2;
  memory.copy(changetype<usize>(target) + (usize(at) << 2), changetype<usize>(source) + (usize(from) << 2), bytes);
}

export function fillInts(target: Ints, value: i32, from: i32, to: i32): void {
  const lanes = i32x4.splat(value);
  for (; from + 4 <= to; from += 4) v128.store(changetype<usize>(target) + (usize(from) << 2), lanes);
  for (; from < to; from++) target[from] = value;
}

/** The low 32 bits of a product. */
// @inline
export function wrappingProduct(a: i32, b: i32): i32 {
  return a * b;
}

// @inline
export function bitCount(bits: i32): i32 {
  return popcnt(bits);
}

/** The index of the lowest set bit. */
// @inline
export function lowestBit(bits: i32): i32 {
  return ctz(bits);
}

/** The first eight bits of a positive number's exponent. */
// @inline
export function coarseExponent(value: f64): i32 {
  return i32(reinterpret<u64>(value) >>> 55);
}
