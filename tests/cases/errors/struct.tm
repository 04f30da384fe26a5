// expect: status 2
// expect: output struct.tm:5:1:
// expect: output expected a declaration but found 'struct'
// expect: output an array per field
struct orec { int version; };
