# The recorder is for other people's programs. The checker itself does not use it.
AM_CPPFLAGS += -I$(srcdir)/include
pkginclude_HEADERS = include/tmcheck/record.h
