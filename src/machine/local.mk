libtmcheck_a_SOURCES += \
	src/machine/machine.h \
	src/machine/trace.h
