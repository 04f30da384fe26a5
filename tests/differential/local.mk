# The differential test. It prints TAP itself, so it does not need Check.
check_PROGRAMS += tests/differential/differential
tests_differential_differential_LDADD = libtmcheck.a
tests_differential_differential_SOURCES = \
	tests/differential/compare.c \
	tests/differential/compare.h \
	tests/differential/disagreement.c \
	tests/differential/disagreement.h \
	tests/differential/expand.c \
	tests/differential/expand.h \
	tests/differential/generate.c \
	tests/differential/generate.h \
	tests/differential/grammar.c \
	tests/differential/grammar.h \
	tests/differential/lines.c \
	tests/differential/lines.h \
	tests/differential/main.c \
	tests/differential/mutate.c \
	tests/differential/mutate.h \
	tests/differential/outcome.c \
	tests/differential/outcome.h \
	tests/differential/pair.c \
	tests/differential/pair.h \
	tests/differential/random.h \
	tests/differential/sabotage.c \
	tests/differential/sabotage.h \
	tests/differential/tally.c \
	tests/differential/tally.h
