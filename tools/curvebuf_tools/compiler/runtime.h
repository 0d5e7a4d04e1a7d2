/* The primitives of subset.py, and operations on objects. A unit keeps only those that it uses. */

#include "firmware.h"
#include "linking.h"

#if defined(__thumb__) || defined(__XTENSA__)
#define NARROW 1 /* the compiler has no divide, and no high half of a product */
#else
#define NARROW 0
#endif

/* GCC calls these two by itself. */
void *memset(void *to, int value, size_t count) { return FIRMWARE(memset)(to, value, count); }
void *memcpy(void *to, const void *from, size_t count) { return FIRMWARE(memmove)(to, from, count); }

/* Arithmetic */

#if defined(__XTENSA__)
static INLINE int rt_min(int a, int b) { asm("min %0, %1, %2" : "=r"(a) : "r"(a), "r"(b)); return a; }
static INLINE int rt_max(int a, int b) { asm("max %0, %1, %2" : "=r"(a) : "r"(a), "r"(b)); return a; }
#else
static INLINE int rt_min(int a, int b) { return b < a ? b : a; }
static INLINE int rt_max(int a, int b) { return b > a ? b : a; }
#endif
static INLINE int rt_abs(int a) { return a < 0 ? -a : a; }
static INLINE int rt_wrapping_mul_add(int a, int b, int c) { return (unsigned)a * b + c; }

/* For operands of one sign. With unlike signs the firmware's own rounding can overflow. */
static INLINE int rt_quotient(int a, int b) { return NARROW ? FIRMWARE(floor_divide)(a, b) : a / b; }

HELPER PURE int rt_divide(int a, int b) {
    int flip = a >> 31;
    if (b > 0) a ^= flip;
    else if ((flip = -(a > 0))) a = 1 - a;
    return rt_quotient(a, b) ^ flip;
}

HELPER PURE int rt_modulo(int a, int b) { return a - rt_divide(a, b) * b; }

/* The high word of a * b, from halfwords. No sum here overflows. */
static INLINE int rt_high_product(int a, int b) {
    int a_low = a & 0xffff, b_low = b & 0xffff, a_high = a >> 16, b_high = b >> 16;
    int middle = a_high * b_low + ((unsigned)a_low * b_low >> 16);
    return a_high * b_high + (middle >> 16) + ((a_low * b_high + (middle & 0xffff)) >> 16);
}

HELPER PURE int rt_mul_shift_any(int a, int b, int shift) {
    int high = NARROW ? rt_high_product(a, b) : (long long)a * b >> 32;
    if (shift >= 32) return high >> (shift - 32);
    return (unsigned)high << 1 << (31 - shift) | (unsigned)a * b >> shift;
}

HELPER PURE int rt_mul_shift_16(int a, int b) {
    unsigned a_low = a & 0xffff;
    return (a >> 16) * b + a_low * (b >> 16) + (a_low * (b & 0xffff) >> 16);
}

static INLINE int rt_mul_shift(int a, int b, int shift) {
    if (!__builtin_constant_p(shift)) return rt_mul_shift_any(a, b, shift);
    if (!NARROW) return (long long)a * b >> shift;
    return shift == 16 ? rt_mul_shift_16(a, b) : rt_mul_shift_any(a, b, shift);
}

/* Pixels */

typedef unsigned __attribute__((may_alias)) AnyWord;

static INLINE int rt_swap16(int value) {
#if defined(__thumb__)
    return __builtin_bswap16(value);
#else
    return (value >> 8 & 255) | (value & 255) << 8;
#endif
}

static INLINE int rt_load16(const uint8_t *data, int index) { return ((const uint16_t *)data)[index]; }
static INLINE void rt_store16(uint8_t *data, int index, int value) { ((uint16_t *)data)[index] = value; }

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

HELPER Object rt_call(const Object *items, size_t counts) { return FIRMWARE(call)(items[0], counts, items + 1); }
HELPER Object rt_call1(Object callee, Object a) { return FIRMWARE(call)(callee, 1, &a); }
HELPER Object rt_call2(Object callee, Object a, Object b) { return FIRMWARE(call)(callee, 2, (Object[]){a, b}); }
HELPER Object rt_call3(Object callee, Object a, Object b, Object c) {
    return FIRMWARE(call)(callee, 3, (Object[]){a, b, c});
}

/* `items` holds the object, a gap and the arguments. */
HELPER Object rt_method(Object *items, int name, size_t positional, size_t keywords) {
    FIRMWARE(load_method)(items[0], NAMES[name], items);
    return FIRMWARE(call_method)(positional, keywords, items);
}
HELPER Object rt_method0(Object self, int name) { return rt_method((Object[]){self, 0}, name, 0, 0); }
HELPER Object rt_method1(Object self, int name, Object a) { return rt_method((Object[]){self, 0, a}, name, 1, 0); }
HELPER Object rt_method2(Object self, int name, Object a, Object b) {
    return rt_method((Object[]){self, 0, a, b}, name, 2, 0);
}

HELPER Object rt_attribute(Object self, int name) { return FIRMWARE(load_attr)(self, NAMES[name]); }
HELPER void rt_set_attribute(Object self, int name, Object value) { FIRMWARE(store_attr)(self, NAMES[name], value); }
HELPER void rt_set_item(Object self, Object index, Object value) { FIRMWARE(subscript)(self, index, value); }
HELPER Object rt_binary(Object a, Object b, int op) { return FIRMWARE(binary_op)(op, a, b); }
HELPER Object rt_import(int name) { return FIRMWARE(import_name)(NAMES[name], TRUE, SMALL(0)); }
HELPER Object rt_import_from(Object module, int name) { return FIRMWARE(import_from)(module, NAMES[name]); }

HELPER __attribute__((noreturn)) void rt_raise(Object exception) {
    FIRMWARE(raise)(exception == NONE ? SMALL(0) : exception); /* which would return, given None */
    __builtin_unreachable();
}

HELPER int rt_compare(Object a, Object b, int op) { return rt_truth(rt_binary(a, b, op)); }
HELPER PURE Object rt_box_bool(int value) { return value ? TRUE : FALSE; }

HELPER Object rt_box(int value) {
    if (sizeof(word) > 4 || (value ^ value << 1) >= 0) return SMALL(value);
    return FIRMWARE(to_object)(value, AS_INT);
}

static INLINE int rt_is_small(Object value) { return IS_SMALL(value) && (word)value == (int)(word)value; }
HELPER int rt_unbox(Object value) { return rt_is_small(value) ? (word)value >> 1 : rt_unbox_slowly(value); }
static INLINE uint8_t *rt_utf8(Object text) { return rt_buffer(text); }

#ifndef SHARED
#include "shared.h"
#endif
