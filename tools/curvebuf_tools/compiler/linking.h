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

/* The functions of shared.h. Only a unit with no NEEDS holds them. The others define SHARED as its table. */
#define SHARED_FUNCTIONS(X)                                                                          \
    X(void, rt_link, (const Unit *a, int b, int c, word d), (a, b, c, d))                            \
    X(void, rt_begin, (const Unit *a, Object b, const Import *c, int d), (a, b, c, d))               \
    X(void, rt_define, (const Unit *a, Object b, const Member *c, int d), (a, b, c, d))              \
    X(void, rt_bind, (const Signature *a, Object *b, size_t c, Keywords *d), (a, b, c, d))           \
    X(int, rt_mul_div, (int a, int b, int c), (a, b, c))                                             \
    X(int, rt_truth, (Object a), (a))                                                                \
    X(int, rt_is_text, (Object a, Object b), (a, b))                                                 \
    X(int, rt_is_float, (Object a), (a))                                                             \
    X(int, rt_isinstance, (Object a, Object b), (a, b))                                              \
    X(int, rt_len, (Object a), (a))                                                                  \
    X(int, rt_int, (Object a), (a))                                                                  \
    X(int, rt_unbox_slowly, (Object a), (a))                                                         \
    X(int, rt_float_bits, (Object a, Object b), (a, b))                                              \
    X(Object, rt_item, (Object a, Object b), (a, b))                                                 \
    X(Object, rt_allocate, (int a), (a))                                                             \
    X(void *, rt_buffer, (Object a), (a))

#define AS_FIELD(result, name, parameters, arguments) result (*name) parameters;
#define AS_ENTRY(result, name, parameters, arguments) name,
#define AS_PROTOTYPE(result, name, parameters, arguments) HELPER result name parameters;
#define AS_DETOUR(result, name, parameters, arguments) \
    HELPER result name parameters { return SHARED->shared->name arguments; }

typedef struct { SHARED_FUNCTIONS(AS_FIELD) } Shared;

/* Whatever else changes, these and rt_link stay first, since that is what finds units of different builds. */
struct Unit {
    const Shared *shared;
    word interface_hash;
    const uint16_t *names;
    Object *objects;
    void *functions[];
};
#define LINKED(slot) ((const Unit *)OBJECTS[slot])

#ifdef SHARED
SHARED_FUNCTIONS(AS_DETOUR)

static INLINE void rt_link_first(const Unit *self, int slot, int name, word interface_hash) {
    OBJECTS[MODULE_SLOT] = (Object)self; /* until rt_begin, only this keeps the data on MicroPython 1.23 */
    Object module = FIRMWARE(import_name)(NAMES[name], TRUE, SMALL(0));
    const Unit *first = (Unit *)FIRMWARE(from_object)(FIRMWARE(load_attr)(module, NAMES[NAME__table]), AS_POINTER);
    first->shared->rt_link(self, slot, name, interface_hash);
}
#else
SHARED_FUNCTIONS(AS_PROTOTYPE)
#endif
