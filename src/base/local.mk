libtmcheck_a_SOURCES += \
	src/base/diagnostic.c \
	src/base/diagnostic.h \
	src/base/heap.c \
	src/base/heap.h \
	src/base/run.c \
	src/base/run.h \
	src/base/source.c \
	src/base/source.h \
	src/base/system.c \
	src/base/system.h \
	src/base/vector.h
