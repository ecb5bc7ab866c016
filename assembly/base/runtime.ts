// The whole runtime: `new` on an @unmanaged class takes scratch space. There is no `__new`, so a managed object
// (an Array, a Map, a computed string) does not compile.
@global
function __alloc(size: usize): usize {
  return __allocateScratch(size);
}
