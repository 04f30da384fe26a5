# The workloads of the NORec2 experiment, linked with each runtime.
stm_workload_sources = \
	bench/stm/bank.c \
	bench/stm/list.c \
	bench/stm/main.c \
	bench/stm/reservations.c \
	bench/stm/tree.c \
	bench/stm/tree.h \
	bench/stm/workload.h

noinst_PROGRAMS += bench/stm/workloads-tml
bench_stm_workloads_tml_SOURCES = $(stm_workload_sources)
bench_stm_workloads_tml_LDADD = examples/stm/libstm-tml.a

noinst_PROGRAMS += bench/stm/workloads-norec
bench_stm_workloads_norec_SOURCES = $(stm_workload_sources)
bench_stm_workloads_norec_LDADD = examples/stm/libstm-norec.a

noinst_PROGRAMS += bench/stm/workloads-norec2
bench_stm_workloads_norec2_SOURCES = $(stm_workload_sources)
bench_stm_workloads_norec2_LDADD = examples/stm/libstm-norec2.a

noinst_PROGRAMS += bench/stm/workloads-norec2-ro
bench_stm_workloads_norec2_ro_SOURCES = $(stm_workload_sources)
bench_stm_workloads_norec2_ro_LDADD = examples/stm/libstm-norec2-ro.a

noinst_PROGRAMS += bench/stm/workloads-norec2-tail
bench_stm_workloads_norec2_tail_SOURCES = $(stm_workload_sources)
bench_stm_workloads_norec2_tail_LDADD = examples/stm/libstm-norec2-tail.a
