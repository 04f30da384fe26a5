libtmcheck_a_SOURCES +=
