/* models/tml.tm for Spin. Each d_step is one shared access with the local work, invocation and
 * response around it. A spin loop is a guard, and a variable is reset as it dies. */
#include "arguments.pml"

byte glb;
byte mem[SIZE];

#define READ(x)       d_step { v = mem[x] }; goto check
#define ACQUIRE(x, y) d_step { glb == loc -> glb++; loc++; a = x; v = y }; goto store
#define STORE(x, y)   d_step { mem[x] = y }; goto writer
#define ACQUIRE_AT(x) EACH_VALUE(ACQUIRE, x)
#define STORE_AT(x)   EACH_VALUE(STORE, x)
#define READ_OWN(x)   d_step { v = mem[x] }; goto check_own

active [N] proctype transaction() {
    unsigned loc : 4, a : 2, v : 2;

    if :: d_step { glb % 2 == 0 -> loc = glb } fi;

reader: /* between operations, loc even */
    if
    EACH_ADDR(READ)
    EACH_ADDR(ACQUIRE_AT)
    :: d_step { loc = 0 }; goto end /* commit, or a write whose cas fails */
    fi;

check: /* "_ = v" is the response: without it Spin would drop v, and all of mem with it */
    if
    :: d_step { glb == loc -> _ = v; v = 0 }; goto reader
    :: d_step { glb != loc -> loc = 0; v = 0 }; goto end
    fi;

store:
    if :: d_step { mem[a] = v; a = 0; v = 0 } fi;

writer: /* between operations, loc odd */
    if
    EACH_ADDR(READ_OWN)
    EACH_ADDR(STORE_AT)
    :: d_step { glb = loc + 1; loc = 0 }; goto end
    fi;

check_own:
    if
    :: d_step { glb == loc -> _ = v; v = 0 }; goto writer
    :: d_step { glb != loc -> loc = 0; v = 0 }; goto end
    fi;

end: /* blocks, because a process that exits would add states */
    false
}
