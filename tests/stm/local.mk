# The recorder and the example runtimes. The programs here are not tests, but what the scripts run.
test_scripts += tests/stm/libitm.sh tests/stm/recorder.sh tests/stm/runtimes.sh
EXTRA_DIST += tests/stm/common.sh tests/stm/own_stm.c tests/stm/own_stm.h
AM_TESTS_ENVIRONMENT += export CC='$(CC)';
EXTRA_PROGRAMS = $(stm_test_programs)
check_DATA = $(stm_test_programs)
CLEANFILES = $(stm_test_programs) $(stm_blind_sources)

stm_test_programs = tests/stm/recorder
tests_stm_recorder_LDADD =

stm_drive_flags = -Wl,--wrap=free
stm_drive_sources = \
	tests/stm/drive.c \
	tests/stm/drive.h \
	tests/stm/features.c \
	tests/stm/play.c \
	tests/stm/race.c

stm_test_programs += tests/stm/drive-tml
tests_stm_drive_tml_SOURCES = $(stm_drive_sources)
tests_stm_drive_tml_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_tml_LDADD = examples/stm/libstm-tml.a

stm_test_programs += tests/stm/drive-norec
tests_stm_drive_norec_SOURCES = $(stm_drive_sources)
tests_stm_drive_norec_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_norec_LDADD = examples/stm/libstm-norec.a

stm_test_programs += tests/stm/drive-norec2
tests_stm_drive_norec2_SOURCES = $(stm_drive_sources)
tests_stm_drive_norec2_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_norec2_LDADD = examples/stm/libstm-norec2.a

stm_test_programs += tests/stm/drive-norec2-ro
tests_stm_drive_norec2_ro_SOURCES = $(stm_drive_sources)
tests_stm_drive_norec2_ro_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_norec2_ro_LDADD = examples/stm/libstm-norec2-ro.a

stm_test_programs += tests/stm/drive-norec2-tail
tests_stm_drive_norec2_tail_SOURCES = $(stm_drive_sources)
tests_stm_drive_norec2_tail_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_norec2_tail_LDADD = examples/stm/libstm-norec2-tail.a

# An algorithm that takes its reads to hold, whatever it finds. It displaces the library's own.
stm_blind_sources = tests/stm/blind_tml.c tests/stm/blind_norec.c
stm_blind = $(MKDIR_P) tests/stm && sed -e 's/reads_hold(self)/(reads_hold(self) || true)/' \
	-e 's,include ",&runtime/,'
tests/stm/blind_tml.c: $(srcdir)/examples/stm/runtime/tml_algorithm.c
	$(AM_V_GEN)$(stm_blind) $(srcdir)/examples/stm/runtime/tml_algorithm.c >$@
tests/stm/blind_norec.c: $(srcdir)/examples/stm/runtime/norec_algorithm.c
	$(AM_V_GEN)$(stm_blind) $(srcdir)/examples/stm/runtime/norec_algorithm.c >$@

stm_test_programs += tests/stm/drive-blind-tml
tests_stm_drive_blind_tml_SOURCES = $(stm_drive_sources)
tests_stm_drive_blind_tml_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_blind_tml_LDADD = examples/stm/libstm-tml.a
nodist_tests_stm_drive_blind_tml_SOURCES = tests/stm/blind_tml.c

stm_test_programs += tests/stm/drive-blind-norec
tests_stm_drive_blind_norec_SOURCES = $(stm_drive_sources)
tests_stm_drive_blind_norec_LDFLAGS = $(stm_drive_flags)
tests_stm_drive_blind_norec_LDADD = examples/stm/libstm-norec.a
nodist_tests_stm_drive_blind_norec_SOURCES = tests/stm/blind_norec.c
