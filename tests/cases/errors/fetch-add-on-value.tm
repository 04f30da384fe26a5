// expect: status 2
// expect: output fetch-add-on-value.tm:6:15:
// expect: output 'fetch_add' needs an int, and 'x' is value
shared value x;
op begin() {
    fetch_add(x, 0);
}
