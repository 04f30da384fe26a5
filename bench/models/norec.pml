/* models/norec.tm for Spin. Each d_step is one shared access with the local work, invocation and
 * response around it. A spin loop is a guard, and a variable is reset as it dies. A read of the
 * transaction's own write changes no state and is left out. */
#include "arguments.pml"

byte glb;
byte mem[SIZE];

/* A map is one integer, with a field per address: 0 if absent, else the value plus one. */
#if V < 4
#define WIDTH 2
#else
#define WIDTH 3
#endif
#if SIZE * WIDTH <= 4
#define MAP_BITS 4
#elif SIZE * WIDTH <= 8
#define MAP_BITS 8
#else
#define MAP_BITS 12
#endif
#define FIELD(x)     (((1 << WIDTH) - 1) << (x) * WIDTH)
#define HAS(m, x)    ((m & FIELD(x)) != 0)
#define GET(m, x)    (((m & FIELD(x)) >> (x) * WIDTH) - 1)
#define PUT(m, x, y) m = (m & ~FIELD(x)) | ((y) + 1) << (x) * WIDTH
#define REMOVE(m, x) m = m & ~FIELD(x)

#define COMMITTING SIZE /* in a: validate was called by commit */
#define FINISH     loc = 0; a = 0; rdSet = 0; wrSet = 0; todo = 0

#define READ(x)     d_step { !HAS(wrSet, x) -> a = x; v = mem[x] }; goto check
#define WRITE(x, y) d_step { PUT(wrSet, x, y) }; goto ready
#define WRITE_AT(x) EACH_VALUE(WRITE, x)
#define COMPARE(x) \
    d_step { HAS(todo, x) && mem[x] == GET(rdSet, x) -> REMOVE(todo, x) }; goto compare :: \
    d_step { HAS(todo, x) && mem[x] != GET(rdSet, x) -> FINISH }; goto end
#define WRITE_BACK(x) \
    d_step { HAS(wrSet, x) -> mem[x] = GET(wrSet, x); REMOVE(wrSet, x) }; goto write_back

active [N] proctype transaction() {
    unsigned loc : 4, a : 3, v : 2; /* loc is dead in validate, so it also serves as time */
    unsigned rdSet : MAP_BITS, wrSet : MAP_BITS;
    unsigned todo : MAP_BITS; /* the part of rdSet that validate has yet to compare */

    if :: d_step { glb % 2 == 0 -> loc = glb } fi;

ready: /* between operations */
    if
    EACH_ADDR(READ)
    EACH_ADDR(WRITE_AT)
    :: d_step { wrSet == 0 -> FINISH }; goto end
    :: d_step { wrSet != 0 && glb == loc -> glb++; rdSet = 0 }; goto write_back
    :: d_step { wrSet != 0 && glb != loc -> loc = 0; a = COMMITTING }; goto validate
    fi;

reload:
    if :: d_step { v = mem[a] } fi;

check:
    if
    :: d_step { glb == loc -> PUT(rdSet, a, v); a = 0; v = 0 }; goto ready
    :: d_step { glb != loc -> loc = 0; v = 0 }; goto validate
    fi;

validate:
    if :: d_step { glb % 2 == 0 -> loc = glb; todo = rdSet } fi;

compare:
    if
    EACH_ADDR(COMPARE)
    :: d_step { todo == 0 && glb != loc -> loc = 0 }; goto validate
    :: d_step { todo == 0 && glb == loc && a != COMMITTING }; goto reload
    :: d_step { todo == 0 && glb == loc && a == COMMITTING }; goto acquire
    fi;

acquire:
    if
    :: d_step { glb == loc -> glb++; a = 0; rdSet = 0 }; goto write_back
    :: d_step { glb != loc -> loc = 0 }; goto validate
    fi;

write_back:
    if
    EACH_ADDR(WRITE_BACK)
    :: d_step { wrSet == 0 -> glb = loc + 2; loc = 0 }; goto end
    fi;

end: /* blocks, because a process that exits would add states */
    false
}
