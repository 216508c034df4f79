type Shape = [number, number, number, number];
export const T = {
  cands: 8, quad: 2, shallow: [6, 3, 2, 1] as Shape, deep: [25, 5, 3, 2] as Shape, kick: [25, 5, 3, 2] as Shape,
  k0: 3, k1: 0, k2: 2, k3: 10, k4: 4, k5: 10, k11: 1,
  noise: 1, children: 30, kicks: 0, stall: 10, first: 4, log: false, once: false,
};
(globalThis as unknown as { T: unknown }).T = T;
