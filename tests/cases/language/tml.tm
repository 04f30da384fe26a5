// A file that extends its own name gets the model that it hides, with that model's `spec`.
// args: -N 2
// expect: status 0
// expect: output tml-cga
extends "tml";
