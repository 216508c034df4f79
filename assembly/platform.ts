// What differs between the two cores, in its WebAssembly form. The JS core gets platform-js.ts in its place.

export type Ints = StaticArray<i32>;
export type Reals = StaticArray<f64>;
export type Rows = StaticArray<Ints>;

/** Memory from here on has never been handed out, so it is still zero and costs nothing until it is touched. */
let untouched: usize = 0;

function allocate(bytes: usize, id: u32): usize {
  const start = __new(bytes, id);
  if (start < untouched) memory.fill(start, 0, min(bytes, untouched - start));
  untouched = max(untouched, start + bytes);
  return start;
}

/** Frees every array at once. */
export function freeAll(): void {
  __reset();
}

export function bytesHeld(): f64 {
  return f64(untouched);
}

export function newInts(length: i32): Ints {
  return changetype<Ints>(allocate(usize(length) << 2, idof<Ints>()));
}

export function newReals(length: i32): Reals {
  return changetype<Reals>(allocate(usize(length) << 3, idof<Reals>()));
}

export function newRows(length: i32): Rows {
  return changetype<Rows>(allocate(usize(length) << 2, idof<Rows>()));
}

// @inline
export function copyInts(target: Ints, at: i32, source: Ints, from: i32, count: i32): void {
  const bytes = usize(count) << 2;
  memory.copy(changetype<usize>(target) + (usize(at) << 2), changetype<usize>(source) + (usize(from) << 2), bytes);
}

// @inline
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
