libtmcheck_a_SOURCES += \
	src/base/arena.c \
	src/base/arena.h \
	src/base/cache.c \
	src/base/cache.h \
	src/base/diagnostic.c \
	src/base/diagnostic.h \
	src/base/hash.c \
	src/base/hash.h \
	src/base/heap.c \
	src/base/heap.h \
	src/base/intern.c \
	src/base/intern.h \
	src/base/packed.c \
	src/base/packed.h \
	src/base/run.c \
	src/base/run.h \
	src/base/source.c \
	src/base/source.h \
	src/base/sparse.c \
	src/base/sparse.h \
	src/base/system.c \
	src/base/system.h \
	src/base/team.c \
	src/base/team.h \
	src/base/vector.h
