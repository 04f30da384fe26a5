// TML has no read set.
#include "../runtime/algorithm.h"

const Variant stm_variant = {"tml", RECALL_NEVER};
