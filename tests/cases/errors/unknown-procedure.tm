// expect: status 2
// expect: output unknown-procedure.tm:7:5:
// expect: output unknown procedure 'valdiate'
// expect: output did you mean 'validate'?
void validate() {}
op begin() {
    valdiate();
}
