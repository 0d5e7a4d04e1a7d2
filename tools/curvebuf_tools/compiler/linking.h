/* How Python calls a unit, and how units call each other. */

/* Keyword arguments, where the caller put them. Bit i of `left` is set until pair i has been taken. */
typedef struct { const Object *pairs; unsigned left; } Keywords;

typedef struct {
    Object (*body)(Object *given);
    const Object *objects;
    uint8_t name, positional, required, count, takes_keywords; /* `required` goes up to the last such one */
    uint8_t parameters[]; /* the name and the default of each, as indexes into `objects` */
} Signature;

typedef struct { uint16_t slot, module, name; } Import; /* a module stands as its own name */
typedef struct Unit Unit;

/* An attribute of a module or a class. */
typedef struct { uint16_t name; uint8_t kind, index; const void *what; } Member;
enum {
    CONSTANT,  /* `what` is its slot */
    HERE,      /* `what` is its signature */
    ELSEWHERE, /* `what` loads a unit, whose table has the signature at `index` */
};

/* `needs` and `imports` end with a slot of 0. */
typedef struct { uint16_t slot, name; int interface_hash; } Need;
typedef struct { const Need *needs; const Import *imports; const Member *members; int member_count; } Setup;

/* Whatever else changes, the hash, rt_begin and `needs` stay as they are, to find units of different builds. */
struct Unit {
    word interface_hash;
    const uint16_t *names;
    Object *objects;
    void *functions[];
};
#define LINKED(slot) ((const Unit *)OBJECTS[slot])

/* DETOUR defines a function that jumps to one in another unit's table. It needs a register to do so, which
   on Thumb it must borrow if the function takes more than three words. */
#if defined(__thumb__)
#define JUMP_THROUGH(slot, entry, words)                                                      \
    ".if " #words " > 3\n push {r3}\n.endif\n ldr r3, 1f\n ldr r3, [r3]\n"                    \
    ".rept " entry " / 32\n add r3, #128\n.endr\n ldr r3, [r3, #" entry " % 32 * 4]\n"        \
    ".if " #words " > 3\n mov ip, r3\n pop {r3}\n bx ip\n.else\n bx r3\n.endif\n"             \
    ".balign 4\n1: .word rt_objects + 4 * " slot
#elif defined(__XTENSA__)
#define JUMP_THROUGH(slot, entry, words) \
    "movi a9, rt_objects\n l32i a9, a9, 4 * " slot "\n l32i a9, a9, 4 * " entry "\n jx a9"
#elif defined(__riscv)
#define JUMP_THROUGH(slot, entry, words) \
    "lw t1, rt_objects__far\n lw t1, 4 * " slot "(t1)\n lw t1, 4 * " entry "(t1)\n jr t1"
#else
#define JUMP_THROUGH(slot, entry, words) \
    "mov rt_objects__far(%rip), %rax\n mov 8 * " slot "(%rax), %rax\n jmp *8 * " entry "(%rax)"
#endif
#define DETOUR(name, slot, index, words)                                                      \
    asm(".pushsection .text." #name ", \"ax\"\n.balign 4\n.type " #name ", %function\n" #name ":\n" \
        JUMP_THROUGH(SPELL(slot), "(3 + " #index ")", words) "\n.size " #name ", . - " #name "\n.popsection");

/* The functions of shared.h, each with its place in the table and the words that it takes. Only a unit with
   no NEEDS holds them. The others define SHARED as the slot of its table. */
#define SHARED_FUNCTIONS(X) \
    X(0, 3, void, rt_begin, const Unit *, Object start, const Setup *) \
    X(1, 2, const Unit *, rt_link, const Unit *, const Need *) \
    X(2, 4, void, rt_define, const Unit *, Object owner, const Member *, int count) \
    X(3, 4, void, rt_bind, const Signature *, Object *, size_t, Keywords *) \
    X(4, 3, int, rt_mul_shift_any, int, int, int) \
    X(5, 3, int, rt_mul_div, int, int, int) \
    X(6, 4, void, rt_fill16, uint8_t *, int, int, int) \
    X(7, 4, void, rt_fill8, uint8_t *, int, int, int) \
    X(8, 2, Object, rt_call1, Object, Object) \
    X(9, 3, Object, rt_call2, Object, Object, Object) \
    X(10, 4, Object, rt_call3, Object, Object, Object, Object) \
    X(11, 1, Object, rt_box, int) \
    X(12, 1, int, rt_unbox, Object) \
    X(13, 1, int, rt_truth, Object) \
    X(14, 2, int, rt_is_text, Object, Object) \
    X(15, 1, int, rt_is_float, Object) \
    X(16, 2, int, rt_isinstance, Object, Object) \
    X(17, 1, int, rt_len, Object) \
    X(18, 1, int, rt_int, Object) \
    X(19, 2, int, rt_float_bits, Object, Object) \
    X(20, 2, Object, rt_item, Object, Object) \
    X(21, 1, Object, rt_allocate, int) \
    X(22, 1, void *, rt_buffer, Object) \
    X(23, 2, int, rt_divide, int, int) \
    X(24, 2, Object, rt_call, const Object *, size_t) \
    X(25, 3, Object, rt_binary, Object, Object, int)

#define AS_ENTRY(index, words, result, name, ...) name,
#define AS_PROTOTYPE(index, words, result, name, ...) HELPER result name(__VA_ARGS__);
#define AS_DETOUR(index, words, result, name, ...) result name(__VA_ARGS__); DETOUR(name, SHARED, index, words)

#ifdef SHARED
SHARED_FUNCTIONS(AS_DETOUR)

static INLINE void rt_start(const Unit *unit, Object start, const Setup *setup) {
    OBJECTS[MODULE_SLOT] = (Object)unit; /* until rt_begin, only this keeps the data on MicroPython 1.23 */
    Object module = FIRMWARE(import_name)(NAMES[NAME_OF_SHARED], TRUE, SMALL(0));
    Unit *first = (Unit *)FIRMWARE(from_object)(FIRMWARE(load_attr)(module, NAMES[NAME__table]), AS_POINTER);
    ((typeof(rt_begin) *)first->functions[0])(unit, start, setup);
}
#else
SHARED_FUNCTIONS(AS_PROTOTYPE)
#define rt_start rt_begin
#endif
