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

/* A tuple of two ints. Thumb returns a long long in registers, but a struct through memory. */
#if defined(__thumb__)
typedef long long Pair;
#define PAIR(a, b) ((union { int items[2]; Pair whole; }){{a, b}}).whole
#define ITEM0(pair) ((int)(pair))
#define ITEM1(pair) ((int)((pair) >> 32))
#else
typedef struct { int item0, item1; } Pair;
#define PAIR(a, b) ((Pair){a, b})
#define ITEM0(pair) (pair).item0
#define ITEM1(pair) (pair).item1
#endif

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
static INLINE int rt_quotient(int a, int b) {
#if defined(__XTENSA__)
    asm volatile("quos %0, %1, %2" : "=r"(a) : "r"(a), "r"(b)); /* volatile, to stay behind a test for 0 */
    return a;
#else
    return NARROW ? FIRMWARE(floor_divide)(a, b) : a / b;
#endif
}

HELPER PURE int rt_modulo(int a, int b) { return a - rt_divide(a, b) * b; }

/* The high word of a * b, from halfwords. No sum here overflows. */
static INLINE int rt_high_product(int a, int b) {
    int a_low = a & 0xffff, b_low = b & 0xffff, a_high = a >> 16, b_high = b >> 16;
    int middle = a_high * b_low + ((unsigned)a_low * b_low >> 16);
    return a_high * b_high + (middle >> 16) + ((a_low * b_high + (middle & 0xffff)) >> 16);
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

/* Objects */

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
HELPER Object rt_import(int name) { return FIRMWARE(import_name)(NAMES[name], TRUE, SMALL(0)); }
HELPER Object rt_import_from(Object module, int name) { return FIRMWARE(import_from)(module, NAMES[name]); }

HELPER __attribute__((noreturn)) void rt_raise(Object exception) {
    FIRMWARE(raise)(exception == NONE ? SMALL(0) : exception); /* which would return, given None */
    __builtin_unreachable();
}

HELPER int rt_compare(Object a, Object b, int op) { return rt_truth(rt_binary(a, b, op)); }
HELPER PURE Object rt_box_bool(int value) { return value ? TRUE : FALSE; }

static INLINE int rt_is_small(Object value) { return IS_SMALL(value) && (word)value == (int)(word)value; }
static INLINE uint8_t *rt_utf8(Object text) { return rt_buffer(text); }

#ifndef SHARED
#include "shared.h"
#endif
