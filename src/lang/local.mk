libtmcheck_a_SOURCES += \
	src/lang/load.h \
	src/lang/program.h
