EXTRA_DIST += bench/run.sh bench/histories/generate.c bench/lib bench/models bench/sections

include bench/stm/local.mk
