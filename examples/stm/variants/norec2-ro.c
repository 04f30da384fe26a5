// NORec2 in transactions that begin with STM_BEGIN_RD(), and NORec in the others.
#include "../runtime/algorithm.h"

const Variant stm_variant = {"norec2-ro", RECALL_IF_READ_ONLY};
