include src/aut/local.mk

libtmcheck_a_SOURCES += \
	src/check/acceptor.c \
	src/check/acceptor.h \
	src/check/check.c \
	src/check/check.h \
	src/check/confirm.c \
	src/check/confirm.h \
	src/check/count.c \
	src/check/count.h \
	src/check/fast/bag.c \
	src/check/fast/bag.h \
	src/check/fast/batch.c \
	src/check/fast/batch.h \
	src/check/fast/canonical.c \
	src/check/fast/canonical.h \
	src/check/fast/engine.c \
	src/check/fast/engine.h \
	src/check/fast/expander.c \
	src/check/fast/expander.h \
	src/check/fast/layout.c \
	src/check/fast/layout.h \
	src/check/fast/memo.c \
	src/check/fast/memo.h \
	src/check/fast/moves.c \
	src/check/fast/moves.h \
	src/check/fast/pair.h \
	src/check/fast/part.c \
	src/check/fast/part.h \
	src/check/fast/path.c \
	src/check/fast/path.h \
	src/check/fast/signature.c \
	src/check/fast/signature.h \
	src/check/fast/spec_set.c \
	src/check/fast/spec_set.h \
	src/check/fast/store.c \
	src/check/fast/store.h \
	src/check/fast/stuck.c \
	src/check/fast/stuck.h \
	src/check/fast/watch.c \
	src/check/fast/watch.h \
	src/check/fences.c \
	src/check/fences.h \
	src/check/lts.c \
	src/check/lts.h \
	src/check/observer.c \
	src/check/observer.h \
	src/check/opacity.c \
	src/check/opacity.h \
	src/check/plain.c \
	src/check/plain.h \
	src/check/progress.c \
	src/check/progress.h \
	src/check/reduction.c \
	src/check/reduction.h \
	src/check/replay.c \
	src/check/replay.h \
	src/check/search.c \
	src/check/search.h \
	src/check/settle.c \
	src/check/settle.h \
	src/check/subsets.c \
	src/check/subsets.h \
	src/check/tms2.c \
	src/check/tms2.h \
	src/check/unfold.c \
	src/check/unfold.h \
	src/check/vacuity.c \
	src/check/vacuity.h

nodist_libtmcheck_a_SOURCES = tms2_text.c
tms2_text.c: $(srcdir)/specs/tms2.tm
	$(AM_V_GEN){ echo '#include "check/tms2.h"'; echo 'const unsigned char tms2_text[] = {'; \
	  od -An -v -tu1 $(srcdir)/specs/tms2.tm | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } >$@.new && \
	  mv $@.new $@
MOSTLYCLEANFILES = tms2_text.c
