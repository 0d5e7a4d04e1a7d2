/* What a unit knows of the chip and of MicroPython, for .mpy version 6.3. */

typedef __UINT8_TYPE__ uint8_t;
typedef __INT8_TYPE__ int8_t;
typedef __UINT16_TYPE__ uint16_t;
typedef __INT16_TYPE__ int16_t;
typedef __INTPTR_TYPE__ word;
typedef __SIZE_TYPE__ size_t;
typedef void *Object;

#define INLINE inline __attribute__((always_inline))

/* The decorators. */
#if defined(__XTENSA__) /* an ESP32 is shorter of room for code than of time */
#define ASKED_inline
#define ASKED_noinline
#define ASKED_fast
#else
#define ASKED_inline INLINE
#define ASKED_noinline __attribute__((noinline))
#define ASKED_fast __attribute__((noinline, optimize("O2")))
#endif

#define HELPER static __attribute__((noinline, noclone, unused))
#define PURE __attribute__((const))
#define ALIGNED __attribute__((aligned(4)))

/* FAR(x) is the address of anything outside the unit's code. The loader can only patch whole words, so
   each address must come from one. Thumb and Xtensa have such words anyway, in their literal pools. */
#if defined(__thumb__) || defined(__XTENSA__)
#define DECLARE_FAR(name)
#define FAR(name) ((void *)&name)
#else
#define DECLARE_FAR(name)                                                           \
    extern void *const name##__far __attribute__((visibility("hidden")));           \
    asm(".pushsection .far." #name ", \"a\"\n.balign " SPELL(__SIZEOF_POINTER__) "\n" \
        #name "__far: .dc.a " #name "\n.popsection");
#define FAR(name) name##__far
#endif
#define SPELL(macro) QUOTE(macro)
#define QUOTE(text) #text

/* The loader puts entry N of the firmware's function table wherever the address of firmware_N is used. */
#define ENTRY(index, result, name, ...)                                      \
    extern char firmware_##index[];                                          \
    DECLARE_FAR(firmware_##index)                                            \
    typedef result (*name##__type)(__VA_ARGS__);                             \
    static INLINE name##__type name##__entry(void) {                         \
        void *address = FAR(firmware_##index);                               \
        asm("" : "+r"(address)); /* or GCC would make the call a direct one */ \
        return address;                                                      \
    }
#define FIRMWARE(name) name##__entry()

ENTRY(3, word, from_object, Object, word type)
ENTRY(4, Object, to_object, word, word type)
ENTRY(9, Object, load_attr, Object, size_t name)
ENTRY(10, void, load_method, Object, size_t name, Object *method_and_self)
ENTRY(14, void, store_attr, Object, size_t name, Object)
ENTRY(15, Object, subscript, Object, Object index, Object value)
ENTRY(16, _Bool, is_true, Object)
ENTRY(17, Object, unary_op, int, Object)
ENTRY(18, Object, binary_op, int, Object, Object)
ENTRY(19, Object, new_tuple, size_t, const Object *)
ENTRY(21, Object, new_dict, size_t)
ENTRY(26, Object, make_function, const void *raw_code, Object module, const Object *defaults)
ENTRY(27, Object, call, Object, size_t counts, const Object *)
ENTRY(28, Object, call_method, size_t positional, size_t keywords, const Object *)
ENTRY(30, Object, getiter, Object, Object *state)
ENTRY(31, Object, iternext, Object *state)
ENTRY(34, void, raise, Object)
ENTRY(35, Object, import_name, size_t name, Object from_list, Object level)
ENTRY(36, Object, import_from, Object, size_t name)
ENTRY(38, Object, new_slice, Object, Object, Object)
ENTRY(39, void, unpack_sequence, Object, size_t, Object *reversed)
ENTRY(46, word, floor_divide, word, word)
ENTRY(50, void *, memset, void *, int, size_t)
ENTRY(51, void *, memmove, void *, const void *, size_t)
ENTRY(56, Object, type_of, Object)
ENTRY(59, Object, bytearray_at, size_t, const void *)

enum { AS_INT = 2, AS_POINTER = 5 };        /* types for from_object and to_object */
enum { OP_EQUAL = 2, OP_MODULO = 33 };      /* for binary_op */
#define LOAD_ITEM ((Object)4)               /* the value that makes `subscript` load */

extern char firmware_0[], firmware_1[], firmware_2[];
DECLARE_FAR(firmware_0)
DECLARE_FAR(firmware_1)
DECLARE_FAR(firmware_2)
#define NONE FAR(firmware_0)
#define FALSE FAR(firmware_1)
#define TRUE FAR(firmware_2)

/* The file's two tables. Both are on the heap, and the collector scans them while the module lives. */
extern uint16_t rt_names[];
extern Object rt_objects[];
DECLARE_FAR(rt_names)
DECLARE_FAR(rt_objects)
#define NAMES ((const uint16_t *)FAR(rt_names))
#define OBJECTS ((Object *)FAR(rt_objects))

/* Object representations A and C agree on these. Ports that load machine code use no other. */
#define SMALL(value) ((Object)((word)(value) * 2 + 1))
#define IS_SMALL(object) ((word)(object) & 1)
#define IS_ON_HEAP(object) (((word)(object) & 3) == 0)

/* How some objects lie on the heap. */
#define TYPE(object) (*(Object *)(object))
typedef struct { Object type; size_t count; Object items[]; } Tuple;
typedef struct { Object type; size_t room, count; Object *items; } List;
typedef struct { Object type; int bits; } Single;

/* A function object of the viper kind, and the description that the firmware makes one from. */
typedef struct { Object type, module; const void *children, *code; } FunctionObject;
typedef struct { uint8_t zero[2], kind, is_generator; const void *code, *children; word unused[2]; } RawCode;
enum { VIPER_KIND = 4 };
#define MODULE(function) (((FunctionObject *)(function))->module)

/* The firmware starts a unit at its first byte. */
#if defined(__thumb__)
#define JUMP "b"
#elif defined(__x86_64__)
#define JUMP "jmp"
#else
#define JUMP "j"
#endif
asm(".pushsection .start, \"ax\"\n.global start\nstart: " JUMP " unit_start\n.popsection");
