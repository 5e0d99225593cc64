"""What the compiled algorithms run on. A *kernel* is a function that numba compiles.

- Writing kernels: `jit`, `workspace`, `sets`, `bits`, `primitive` and `randomness`.
- The search that the bitset algorithms share: `tree`, `loop`, `narrowing` with `renumbering`,
  `search_kernel` and `twin`; its colourings are `bitset_colouring` and `sequential_colouring`.
- Running kernels: `pacing`, `threads` and `checked`.
- Loading kernels without numba: `argument_kinds`, `loading`, `cache` and `machine_code`.
- Compiling, which alone imports numba: `compiler`, `lowering`, `any_width` and `numba_private`.
- Work that needs no kernel: `matrices`, `orderings` and `integer_sets`.
"""
