// AssemblyScript's numbers, for the *.loops.ts files. There, `as` converts between them.
type i8 = number;
type u8 = number;
type i32 = number;
type f32 = number;
type f64 = number;
/** A Float64Array there. JavaScript may pass any list to a helper that takes one. */
type Doubles = ArrayLike<number>;
