libtmcheck_a_SOURCES += \
	src/check/check.h \
	src/check/count.h \
	src/check/reduction.c \
	src/check/reduction.h
