/* How Python calls a unit, and how units call each other.

   A unit with no NEEDS holds the binder. The others define SHARED, and use that of the first unit they need. */

/* Keyword arguments, where the caller put them. Bit i of `left` is set until pair i has been taken. */
typedef struct { const Object *pairs; unsigned left; int count; } Keywords;

typedef struct {
    Object (*body)(Object *given);
    const Object *objects;
    uint8_t name, positional, count, takes_keywords;
    uint8_t parameters[]; /* the name and the default of each, as indexes into `objects` */
} Signature;
enum { REQUIRED = 255 };

typedef struct { uint16_t slot, module, name; } Import; /* a module stands as its own name */
typedef struct { uint16_t name, constant; const Signature *function; } Member;

typedef struct {
    word interface_hash;
    void (*bind)(const Signature *, Object *, size_t, Keywords *);
    Object (*enter)(FunctionObject *, size_t, size_t, const Object *);
    void *functions[];
} Unit;
#define LINKED(slot) ((const Unit *)OBJECTS[slot])

#ifdef SHARED
#define SHARED_RUNTIME 0, 0
#define rt_bind SHARED->bind
#define rt_enter SHARED->enter
#else
#define SHARED_RUNTIME rt_bind, rt_enter

HELPER __attribute__((noreturn)) void rt_refuse(const Signature *signature, Object message, Object detail) {
    Object details = FIRMWARE(new_tuple)(2, (Object[]){signature->objects[signature->name], detail});
    rt_raise(rt_call1(IMPORTED_TypeError, rt_binary(message, details, OP_MODULO)));
}

/* Fill `given`, of which the first `filled` came by position, from keywords and defaults. */
HELPER void rt_bind(const Signature *signature, Object *given, size_t filled, Keywords *keywords) {
    const Object *objects = signature->objects;
    const uint8_t *first = signature->parameters, *end = first + 2 * signature->count, *parameter;
    Object *to = given + filled;
    int missing = 0;
    for (parameter = first + 2 * filled; parameter != end; parameter += 2) {
        if (parameter[1] == REQUIRED) *to++ = 0, missing++;
        else *to++ = objects[parameter[1]];
    }
    *to = keywords;
    const Object *pair = keywords->pairs;
    for (unsigned left = keywords->left, bit = 1; left; left >>= 1, bit <<= 1, pair += 2) {
        if (!(left & 1)) continue;
        Object key = pair[0];
        for (parameter = first; parameter != end && objects[*parameter] != key;) parameter += 2;
        if (parameter == end) {
            if (!signature->takes_keywords) rt_refuse(signature, UNEXPECTED, key);
            continue;
        }
        size_t index = (size_t)(parameter - first) / 2;
        if (index < filled) rt_refuse(signature, REPEATED, key);
        missing -= !given[index];
        given[index] = pair[1];
        keywords->left ^= bit;
    }
    if (missing) {
        while (*given) given++, first += 2;
        rt_refuse(signature, MISSING, objects[*first]);
    }
}

/* The code of every exported function. Its object carries the signature in place of children. */
HELPER Object rt_enter(FunctionObject *self, size_t positional, size_t named, const Object *arguments) {
    const Signature *signature = self->children;
    Object given[MOST_PARAMETERS];
    Keywords keywords = {arguments + positional, (1u << (named & 31)) - 1, named};
    if (positional > signature->positional) rt_refuse(signature, TOO_MANY, SMALL(signature->positional));
    if (named > 31) rt_refuse(signature, UNEXPECTED, keywords.pairs[2 * 31]);
    for (size_t i = 0; i < positional; i++) given[i] = arguments[i];
    rt_bind(signature, given, positional, &keywords);
    return signature->body(given);
}
#endif

HELPER void rt_define(Object start, Object owner, const Member *member, int count) {
    for (; count--; member++) {
        RawCode code;
        code.zero[0] = code.zero[1] = code.is_generator = 0;
        code.kind = VIPER_KIND;
        code.code = rt_enter;
        code.children = member->function;
        Object value = member->function ? FIRMWARE(make_function)(&code, MODULE(start), 0) : OBJECTS[member->constant];
        rt_set_attribute(owner, member->name, value);
    }
}

static INLINE void rt_import_all(const Import *import, int count) {
    for (; count--; import++) {
        Object module = rt_import(import->module);
        OBJECTS[import->slot] = import->name == import->module ? module : rt_import_from(module, import->name);
    }
}

/* The table is the first of the unit's data, so this also keeps that from the collector. */
static INLINE void rt_publish(Object module, const Unit *table) {
    rt_set_attribute(module, NAME_OF_TABLE, FIRMWARE(bytearray_at)(0, table));
}

HELPER void rt_link(int slot, int name, word interface_hash) {
    if (OBJECTS[slot] != NONE) return;
    Object module = rt_import(name);
    Unit *table = rt_buffer(rt_attribute(module, NAME_OF_TABLE));
    if (table->interface_hash != interface_hash) rt_raise(rt_call1(rt_import_from(rt_import(NAME_OF_BUILTINS), NAME_OF_ERROR), MISMATCH));
    OBJECTS[slot] = table;
    OBJECTS[slot + 1] = module;
}
