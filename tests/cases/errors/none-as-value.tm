// expect: status 2
// expect: output none-as-value.tm:6:9:
// expect: output what is assigned to 'v' must be value, not none
// expect: output only an addr or a txn
op write(addr a, value v) {
    v = none;
}
