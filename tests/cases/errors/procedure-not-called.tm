// expect: status 2
// expect: output procedure-not-called.tm:7:5:
// expect: output unknown name 'validate'
// expect: output write 'validate()'
void validate() {}
op begin() {
    validate;
}
