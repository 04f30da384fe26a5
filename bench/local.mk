EXTRA_DIST += bench/run.sh bench/lib bench/models bench/sections
