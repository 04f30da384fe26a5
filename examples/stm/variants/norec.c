// NORec validates every read, repeated or not.
#include "../runtime/algorithm.h"

const Variant stm_variant = {"norec", RECALL_NEVER};
