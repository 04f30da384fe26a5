# Input as people save it, the stated limits, and running out of memory.
test_scripts += tests/input/saved.sh tests/input/sizes.sh tests/input/streams.sh
EXTRA_DIST += tests/input/habits.tsv

if !SANITIZE_THREADS
check_PROGRAMS += tests/input/allocations
endif
tests_input_allocations_SOURCES = tests/input/allocations.c tests/input/scarcity.c \
	tests/input/scarcity.h
tests_input_allocations_LDADD = libtmcheck.a
tests_input_allocations_LDFLAGS = \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=free,--wrap=mmap,--wrap=mremap
