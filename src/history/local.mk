libtmcheck_a_SOURCES += \
	src/history/condition.c \
	src/history/condition.h \
	src/history/event.c \
	src/history/event.h
