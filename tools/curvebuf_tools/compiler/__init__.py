"""Compiles the kernels, which are typed Python, through C to native .mpy files. See docs/kernels.md.

`program` reads the sources; `statements`, `calls`, `expressions` and `values` translate a function;
`units` shares the functions out; `layout` and `source` write a unit's C; `toolchain` runs GCC; `mpy` packs
the result; and `build` drives them all.
"""
