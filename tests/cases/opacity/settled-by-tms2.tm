// The shortest history outside TMS2 is not opaque, so the exact check need not run.
//
// args: --spec opacity --json
// expect: status 1
// expect: output "antichain"
// expect: output "anomaly": "dirty read"
// fast only
extends "broken/tml-check-first";
