"""An ordinary module, for the sample kernels to import from."""

MARK = object()


def describe(*values, **named):
    return repr((values, sorted(named.items())))


class Base:
    def inherited(self):
        return "inherited"
