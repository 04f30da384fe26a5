libtmcheck_a_SOURCES += \
	src/check/serial/adopt.c \
	src/check/serial/adopt.h \
	src/check/serial/board.c \
	src/check/serial/board.h \
	src/check/serial/choices.c \
	src/check/serial/choices.h \
	src/check/serial/culprits.c \
	src/check/serial/culprits.h \
	src/check/serial/lane.c \
	src/check/serial/lane.h \
	src/check/serial/ledger.c \
	src/check/serial/ledger.h \
	src/check/serial/order.c \
	src/check/serial/order.h \
	src/check/serial/puzzle.c \
	src/check/serial/puzzle.h \
	src/check/serial/repair.c \
	src/check/serial/repair.h \
	src/check/serial/serial.c \
	src/check/serial/serial.h \
	src/check/serial/solver.c \
	src/check/serial/solver.h \
	src/check/serial/verify.c \
	src/check/serial/verify.h
