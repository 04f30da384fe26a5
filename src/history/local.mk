libtmcheck_a_SOURCES += \
	src/history/event.c \
	src/history/event.h
