/* The lx106 assembler lacks the ESP32's windowed calls, which its compiler can emit, and min, max and quos. */
.set .Lsp, 1
.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .set .La\n, \n
.endr

.macro min result, a, b
    .byte .L\b << 4, .L\result << 4 | .L\a, 0x43
.endm
.macro max result, a, b
    .byte .L\b << 4, .L\result << 4 | .L\a, 0x53
.endm
.macro quos result, a, b
    .byte .L\b << 4, .L\result << 4 | .L\a, 0xd2
.endm
.macro entry base, size
    .byte 0x36, .L\base | (\size >> 3 & 15) << 4, \size >> 7
.endm
.macro retw.n
    .byte 0x1d, 0xf0
.endm
.macro retw
    retw.n
.endm
.macro callx8 target
    .byte 0xe0, .L\target, 0
.endm
/* The label tells the packer where to turn call0 into call8, once the linker has set the distance. */
.macro call8 target
call8.\@:
    _call0 \target
.endm
