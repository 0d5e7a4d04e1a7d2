/* The larger part of the runtime, of which the units that load together have one copy. */

HELPER int rt_divide(int a, int b) {
    int flip = a >> 31;
    if (b > 0) a ^= flip;
    else if ((flip = -(a > 0))) a = 1 - a;
    return rt_quotient(a, b) ^ flip;
}

HELPER int rt_mul_shift_any(int a, int b, int shift) {
    int high = NARROW ? rt_high_product(a, b) : (long long)a * b >> 32;
    if (shift >= 32) return high >> (shift - 32);
    return (unsigned)high << 1 << (31 - shift) | (unsigned)a * b >> shift;
}

HELPER int rt_mul_div(int a, int b, int divisor) {
    int top = NARROW ? rt_high_product(a, b) : (long long)a * b >> 32;
    int flip = top >> 31; /* floor(n / d) is ~(~n / d) */
    unsigned high = top ^ flip, low = (unsigned)a * b ^ flip;
    if (high == 0 && (int)low >= 0) return rt_quotient(low, divisor) ^ flip;
    /* Long division, in digits of 11 bits. With the divisor scaled to 31 bits, its top 20 give each digit
       or one more. The quotient fits in 31 bits, so the product starts below divisor << 31. */
    for (int step = 16; step; step >>= 1) {
        if (divisor >> (31 - step) == 0) {
            divisor <<= step;
            high = high << step | low >> (32 - step);
            low <<= step;
        }
    }
    int rest = high, quotient = 0;
    for (int left = 32; left > 0; left -= 11) {
        int bits = rt_min(left, 11), digit = rt_quotient(rest, divisor >> bits);
        rest = (rest << bits | low >> (32 - bits)) - digit * divisor;
        low <<= bits;
        if (rest < 0) digit--, rest += divisor;
        quotient = (quotient << bits) + digit;
    }
    return quotient ^ flip;
}

/* Pixels */

HELPER void rt_fill16(uint8_t *data, int index, int count, int value) {
    uint16_t *first = (uint16_t *)data + index;
    if (count <= 0) return;
    first[0] = first[count - 1] = value; /* so what is left is whole words */
    if (count <= 2) return;
    AnyWord *at = (AnyWord *)(((word)first + 2) & ~(word)3);
    unsigned pair = (uint16_t)value * 0x10001u;
    count = ((word)(first + count) - (word)at) >> 2;
#if defined(__thumb__)
    register unsigned one asm("r3") = pair, two asm("r4") = pair;
#define FILL_TWO asm volatile("stmia %0!, {%1, %2}" : "+l"(at) : "l"(one), "l"(two) : "memory")
#else
#define FILL_TWO (at[0] = at[1] = pair, at += 2)
#endif
    if (count & 1) *at++ = pair;
    if (count & 2) FILL_TWO;
    if (count & 4) { FILL_TWO; FILL_TWO; }
    if (count >>= 3) do { FILL_TWO; FILL_TWO; FILL_TWO; FILL_TWO; } while (--count);
}

HELPER void rt_fill8(uint8_t *data, int index, int count, int value) {
    if (count <= 0) return;
    data += index;
    data[0] = data[count - 1] = value;
    int odd = (word)data & 1;
    if (count > 2) rt_fill16(data + odd, 0, (count - odd) >> 1, value * 0x101);
}

/* Objects */

HELPER Object rt_binary(Object a, Object b, int op) { return FIRMWARE(binary_op)(op, a, b); }
HELPER Object rt_call(const Object *items, size_t counts) { return FIRMWARE(call)(items[0], counts, items + 1); }
HELPER Object rt_call1(Object callee, Object a) { return FIRMWARE(call)(callee, 1, &a); }
HELPER Object rt_call2(Object callee, Object a, Object b) { return FIRMWARE(call)(callee, 2, (Object[]){a, b}); }
HELPER Object rt_call3(Object callee, Object a, Object b, Object c) {
    return FIRMWARE(call)(callee, 3, (Object[]){a, b, c});
}

HELPER Object rt_box(int value) {
    if (sizeof(word) > 4 || (value ^ value << 1) >= 0) return SMALL(value);
    return FIRMWARE(to_object)(value, AS_INT);
}

HELPER int rt_unbox_slowly(Object value) {
    int low = FIRMWARE(from_object)(value, AS_INT);
    if (!rt_compare(rt_box(low), value, OP_EQUAL)) rt_raise(rt_call1(IMPORTED_OverflowError, value));
    return low;
}

HELPER int rt_unbox(Object value) { return rt_is_small(value) ? (word)value >> 1 : rt_unbox_slowly(value); }

HELPER int rt_truth(Object value) {
    if (value == FALSE || value == NONE) return 0;
    return value == TRUE || FIRMWARE(is_true)(value);
}

/* `text` is interned, so only a string on the heap can equal it without being it. */
HELPER int rt_is_text(Object value, Object text) {
    return value == text || (IS_ON_HEAP(value) && rt_compare(value, text, OP_EQUAL));
}

HELPER int rt_is_float(Object value) {
    return (IS_ON_HEAP(value) ? TYPE(value) : FIRMWARE(type_of)(value)) == IMPORTED_float;
}

HELPER int rt_isinstance(Object value, Object kind) {
    return (IS_ON_HEAP(value) && TYPE(value) == kind) || rt_call2(IMPORTED_isinstance, value, kind) == TRUE;
}

HELPER int rt_len(Object value) { return rt_unbox(rt_call1(IMPORTED_len, value)); }

HELPER Object rt_item(Object self, Object index) {
    if (IS_ON_HEAP(self) && IS_SMALL(index)) {
        size_t at = (size_t)index >> 1;
        Tuple *tuple = self;
        List *list = self;
        if (TYPE(self) == IMPORTED_tuple && at < tuple->count) return tuple->items[at];
        if (TYPE(self) == IMPORTED_list && at < list->count) return list->items[at];
    }
    return FIRMWARE(subscript)(self, index, LOAD_ITEM);
}

HELPER int rt_int(Object value) { return rt_unbox(IS_SMALL(value) ? value : rt_call1(IMPORTED_int, value)); }

/* The firmware would take an int for an address, so it is given something that it refuses. */
HELPER void *rt_buffer(Object value) {
    if (value == NONE) return 0;
    return (void *)FIRMWARE(from_object)(IS_SMALL(value) ? NONE : value, AS_POINTER);
}

/* The collector scans a bytearray's items as it does any block, so a record may lie in one. */
HELPER Object rt_allocate(int size) { return rt_call1(IMPORTED_bytearray, rt_box(size)); }

/* A known float shows whether this firmware keeps singles on the heap, where they can simply be read. */
HELPER int rt_float_bits(Object box, Object value) {
    Single *known = KNOWN_FLOAT, *given = value;
    if (IS_ON_HEAP((word)known | (word)given) && given->type == known->type && known->bits == 0x449a5000) {
        return given->bits;
    }
    rt_set_item(box, SMALL(0), value);
    return *(AnyWord *)rt_buffer(box);
}

/* Calls from Python */

HELPER __attribute__((noreturn)) void rt_refuse(const Signature *signature, Object message, Object detail) {
    Object details = FIRMWARE(new_tuple)(3, (Object[]){signature->objects[signature->name], message, detail});
    rt_raise(rt_call1(IMPORTED_TypeError, rt_binary(REFUSAL, details, OP_MODULO)));
}

/* The index of a parameter, or -1. Those that are given by name tend to be the last. */
HELPER int rt_find(const Signature *signature, Object name) {
    const uint8_t *parameters = signature->parameters;
    const Object *objects = signature->objects;
    int at = 2 * signature->count;
    do at -= 2; while (at >= 0 && objects[parameters[at]] != name);
    return at >> 1;
}

HELPER void rt_take_defaults(Object *to, const Object *objects, const uint8_t *defaults, int count) {
    do *to++ = objects[*defaults], defaults += 2; while (--count);
}

/* Fill `given`, of which the first `filled` came by position. A required parameter's default is null. */
HELPER void rt_bind(const Signature *signature, Object *given, size_t filled, Keywords *keywords) {
    int count = signature->count;
    given[count] = keywords;
    if (count -= filled) {
        rt_take_defaults(given + filled, signature->objects, signature->parameters + 2 * filled + 1, count);
    }
    const Object *pair = keywords->pairs;
    for (unsigned bit = 1; bit <= keywords->left; bit <<= 1, pair += 2) {
        if (!(keywords->left & bit)) continue;
        int index = rt_find(signature, pair[0]);
        if (index >= (int)filled) given[index] = pair[1], keywords->left ^= bit;
        else if (index >= 0) rt_refuse(signature, REPEATED, pair[0]);
        else if (!signature->takes_keywords) rt_refuse(signature, UNEXPECTED, pair[0]);
    }
    for (; filled < signature->required; filled++) {
        if (!given[filled]) rt_refuse(signature, MISSING, signature->objects[signature->parameters[2 * filled]]);
    }
}

/* The code of every exported function. Its object carries its Member in place of children. */
HELPER Object rt_enter(FunctionObject *self, size_t positional, size_t named, const Object *arguments) {
    const Member *member = self->children;
    const Signature *signature = member->what;
    if (member->kind == ELSEWHERE) signature = ((const Unit *(*)(void))member->what)()->functions[member->index];
    Object given[MOST_PARAMETERS];
    Keywords keywords = {arguments + positional, (1u << (named & 31)) - 1};
    if (positional > signature->positional) rt_refuse(signature, TOO_MANY, SMALL(signature->positional + 1));
    if (named > 31) rt_refuse(signature, UNEXPECTED, keywords.pairs[2 * 31]);
    for (size_t i = positional; i--;) given[i] = arguments[i];
    rt_bind(signature, given, positional, &keywords);
    return signature->body(given);
}

/* Loading */

static INLINE Object rt_import_for(const Unit *unit, int name) {
    return FIRMWARE(import_name)(unit->names[name], TRUE, SMALL(0));
}

/* Another unit, which is loaded if this is its first use. */
HELPER const Unit *rt_link(const Unit *unit, const Need *need) {
    Object *slots = unit->objects + need->slot;
    if (slots[0] == NONE) {
        Object module = rt_import_for(unit, need->name);
        Unit *other = rt_buffer(rt_attribute(module, NAME__table));
        if (other->interface_hash != need->interface_hash) rt_raise(rt_call1(IMPORTED_ImportError, MISMATCH));
        slots[0] = other;
        slots[1] = module;
    }
    return slots[0];
}

HELPER void rt_define(const Unit *unit, Object owner, const Member *member, int count) {
    for (; count--; member++) {
        RawCode code;
        code.zero[0] = code.zero[1] = code.is_generator = 0;
        code.kind = VIPER_KIND;
        code.code = rt_enter;
        code.children = member;
        Object value = member->kind == CONSTANT ? unit->objects[(word)member->what]
                                                : FIRMWARE(make_function)(&code, unit->objects[MODULE_SLOT], 0);
        FIRMWARE(store_attr)(owner, unit->names[member->name], value);
    }
}

/* What a unit does on being imported. Its table is the first of its data, so publishing that also keeps the
   data from the collector. */
HELPER void rt_begin(const Unit *unit, Object start, const Setup *setup) {
    for (const Need *need = setup->needs; need->slot; need++) rt_link(unit, need);
    unit->objects[MODULE_SLOT] = MODULE(start);
    unit->objects[NULL_SLOT] = 0;
    rt_set_attribute(MODULE(start), NAME__table, FIRMWARE(bytearray_at)(0, unit));
    for (const Import *import = setup->imports; import->slot; import++) {
        Object found = rt_import_for(unit, import->module);
        if (import->name != import->module) found = FIRMWARE(import_from)(found, unit->names[import->name]);
        unit->objects[import->slot] = found;
    }
    rt_define(unit, MODULE(start), setup->members, setup->member_count);
}
