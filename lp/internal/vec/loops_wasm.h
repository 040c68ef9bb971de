// Go compiles every branch for wasm as a jump through one table at the top of the
// function, which hides its loops from the host's compiler. These are real loops.
// Go's assembler has no vector instructions for wasm, so they are scalar.
//
// Operands come before their operator. R0 to R14 hold addresses or counts, and R15
// the number of elements that are left.

// AT is an address for a store. LOAD and STORE take the k-th number from an address.
#define AT(r) Get r; I32WrapI64
#define LOAD(r, k) AT(r); F64Load $(8*k)
#define STORE(k) F64Store $(8*k)
#define ADD(r, n) Get r; I64Const $n; I64Add; Set r
#define TIMES(a, b) Get a; Get b; F64Mul
#define ARGUMENT(name, f) F64Load name; Set f
#define FOUR(step) step(0); step(1); step(2); step(3)

// REPEAT ends a Loop that takes n elements in each turn.
#define REPEAT(n) Get R15; I64Const $n; I64Sub; Tee R15; I32WrapI64; BrIf $0; End
