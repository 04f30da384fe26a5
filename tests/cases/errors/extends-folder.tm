// expect: status 2
// expect: output extends-folder.tm:4:9:
// expect: output '../lib' is a folder, not a model
extends "../lib";
