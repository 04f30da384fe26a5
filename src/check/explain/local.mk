libtmcheck_a_SOURCES += \
	src/check/explain/anomaly.c \
	src/check/explain/anomaly.h \
	src/check/explain/attempt.c \
	src/check/explain/attempt.h \
	src/check/explain/excerpt.c \
	src/check/explain/excerpt.h \
	src/check/explain/explain.c \
	src/check/explain/explain.h \
	src/check/explain/facts.c \
	src/check/explain/facts.h \
	src/check/explain/judge.c \
	src/check/explain/judge.h \
	src/check/explain/sources.c \
	src/check/explain/sources.h
