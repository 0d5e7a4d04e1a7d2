"""The kernels: plain Python in the subset that `subset` describes, compiled to machine code for boards."""
