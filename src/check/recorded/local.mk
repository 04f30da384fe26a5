libtmcheck_a_SOURCES += \
	src/check/recorded/follow.c \
	src/check/recorded/follow.h \
	src/check/recorded/numbering.c \
	src/check/recorded/numbering.h \
	src/check/recorded/recorded.c \
	src/check/recorded/recorded.h \
	src/check/recorded/retrace.c \
	src/check/recorded/retrace.h \
	src/check/recorded/space.c \
	src/check/recorded/space.h
