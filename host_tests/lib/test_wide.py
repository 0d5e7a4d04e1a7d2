"""Signed `ptr32` loads on 64-bit MicroPython."""

from support import interpreters

KERNEL = '''
@micropython.viper
def kernel(p: ptr32, other) -> int:
    """p[0] is 2."""
    q = ptr32(other)
    p[2] = p[3] = q[p[0] - 1] >> 1
    p[3] -= 1
    return p[p[1] + 3] // 2 + int(
        q[1] == -6
    )


plain = p = [7]
unchanged = p[0]
'''


def test_loads_are_signed_and_stores_left_alone():
    script = f"""
from array import array
from curvebuf._wide import widened
source = {KERNEL!r}
exec(widened(source))
p = array("i", [2, 0, 0, 0])
print(kernel(p, array("i", [0, -6])), list(p), widened(source).count("\\n") == source.count("\\n"))
print(widened(source).endswith("unchanged = p[0]\\n"))
"""
    assert interpreters.run("micropython", script).splitlines() == ["-1 [2, 0, -3, -4] True", "True"]
