/* The part of the mock firmware that runs under qemu-user. It shares an arena with machine.py, and the two
   take turns through a byte on stdin and stdout. */

typedef unsigned word;
typedef word (*Function)(word, word, word, word);
enum { ARENA = 0x30000000, ARENA_SIZE = 1 << 24, CALL = 100, DONE };
static volatile struct { word op, argument[5]; Function table[64]; } *const box = (void *)ARENA;

#if defined(__thumb__)
enum { READ = 3, WRITE = 4, MMAP = 192, EXIT = 1 };
#define REGISTERS "r7", "r0", "r1", "r2", "r3", "r4", "r5", "r0", "svc 0"
#elif defined(__riscv)
enum { READ = 63, WRITE = 64, MMAP = 222, EXIT = 93 };
#define REGISTERS "a7", "a0", "a1", "a2", "a3", "a4", "a5", "a0", "ecall"
#else
enum { READ = 12, WRITE = 13, MMAP = 80, EXIT = 118 };
#define REGISTERS "a2", "a6", "a3", "a4", "a5", "a8", "a9", "a2", ".byte 0, 0x50, 0"
#endif

#define DEFINE_SYSTEM(N, A, B, C, D, E, F, RESULT, TRAP)                                               \
    static __attribute__((noipa)) word system(word n_, word a_, word b_, word c_, word d_, word e_) {  \
        register word n asm(N) = n_, a asm(A) = a_, b asm(B) = b_, c asm(C) = c_, d asm(D) = d_;       \
        register word e asm(E) = e_, f asm(F) = 0, result asm(RESULT);                                 \
        asm volatile(TRAP : "=r"(result) : "r"(n), "r"(a), "r"(b), "r"(c), "r"(d), "r"(e), "r"(f) : "memory"); \
        return result;                                                                                 \
    }
#define EXPAND(macro, ...) macro(__VA_ARGS__)
EXPAND(DEFINE_SYSTEM, REGISTERS)

/* Hand the host a request, and make its calls until it answers. */
static word ask(word a, word b, word c, word d, word op) {
    for (char turn = 0;; op = DONE) {
        box->op = op, box->argument[0] = a, box->argument[1] = b, box->argument[2] = c, box->argument[3] = d;
        system(WRITE, 1, (word)&turn, 1, 0, 0);
        if (system(READ, 0, (word)&turn, 1, 0, 0) != 1) system(EXIT, 0, 0, 0, 0, 0);
        if (box->op == DONE) return box->argument[0];
        a = ((Function)box->argument[4])(box->argument[0], box->argument[1], box->argument[2], box->argument[3]);
    }
}

/* Too frequent to ask for. Units give it operands of one sign. */
static word floor_divide(word a, word b, word unused, word unused_too) {
    if (!b || (a && (int)(a ^ b) < 0)) return ask(a, b, 0, 0, 46);
    if ((int)b < 0) a = -a, b = -b;
    word quotient = 0;
    for (int bit = 31; bit >= 0; bit--) {
        if (a >> bit >= b) a -= b << bit, quotient |= 1u << bit;
    }
    return quotient;
}

#define TEN(each, tens) each(tens##0) each(tens##1) each(tens##2) each(tens##3) each(tens##4) \
                        each(tens##5) each(tens##6) each(tens##7) each(tens##8) each(tens##9)
#define ALL(each) TEN(each, ) TEN(each, 1) TEN(each, 2) TEN(each, 3) TEN(each, 4) TEN(each, 5)
#define DEFINE(n) static word entry##n(word a, word b, word c, word d) { return ask(a, b, c, d, n); }
#define LIST(n) box->table[n] = entry##n;
ALL(DEFINE)

static void serve(void) {
    ALL(LIST)
    box->table[46] = floor_divide;
    ask(0, 0, 0, 0, DONE);
}

/* The host reads arguments from the stack, so that moves to the top of the arena. */
__attribute__((used)) void begin(void) {
    system(MMAP, ARENA, ARENA_SIZE, 7, 0x11, ARENA_FILE); /* read, write and run; shared and fixed */
    word top = ARENA + ARENA_SIZE - 256;
#if defined(__thumb__)
    asm volatile("mov sp, %0\nblx %1" : : "l"(top), "l"(serve));
#elif defined(__riscv)
    asm volatile("mv sp, %0\njalr %1" : : "r"(top), "r"(serve));
#else
    ((word *)top)[-3] = top + 128; /* a caller's stack pointer, for when this window is spilled */
    asm volatile("mov a1, %0\nmov a8, %1\ncallx8 a8" : : "r"(top), "r"(serve) : "a8", "memory");
#endif
}

#if defined(__XTENSA__)
asm(".text\n.global _start\n.align 4\n_start: call8 begin");
#else
void _start(void) __attribute__((alias("begin")));
#endif
