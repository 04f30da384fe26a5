libtmcheck_a_SOURCES += \
	src/report/columns.c \
	src/report/columns.h \
	src/report/error.c \
	src/report/error.h \
	src/report/json.c \
	src/report/json.h \
	src/report/live.c \
	src/report/live.h \
	src/report/narration.c \
	src/report/narration.h \
	src/report/outcome.c \
	src/report/outcome.h \
	src/report/printer.c \
	src/report/printer.h \
	src/report/tap.c \
	src/report/tap.h \
	src/report/terminal.c \
	src/report/terminal.h \
	src/report/utf8.c \
	src/report/utf8.h \
	src/report/wording.c \
	src/report/wording.h
