// Two functions of AssemblyScript's stub runtime that its own type definitions leave out.

declare function __new(bytes: usize, id: u32): usize;
declare function __reset(): void;
