/* The lx106 assembler lacks the ESP32's windowed calls, which its compiler can emit. */
.set .La1, 1
.set .Lsp, 1
.set .La8, 8
.set .La9, 9
.set .La10, 10
.set .La11, 11
.set .La12, 12
.set .La13, 13
.set .La14, 14
.set .La15, 15
.set .La2, 2
.set .La3, 3
.set .La4, 4
.set .La5, 5
.set .La6, 6
.set .La7, 7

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
