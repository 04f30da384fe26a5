// NORec2 answers every repeated read from the read set.
#include "../runtime/algorithm.h"

const Variant stm_variant = {"norec2", RECALL_ALWAYS};
