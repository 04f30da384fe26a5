// NORec until STM_WRITES_DONE(), and NORec2 from there on.
#include "../runtime/algorithm.h"

const Variant stm_variant = {"norec2-tail", RECALL_IF_WRITES_DONE};
