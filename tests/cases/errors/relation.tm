// expect: status 2
// expect: output relation.tm:5:10:
// expect: output expected 'refines'
// expect: output leave 'relation' out
relation equivalent;
