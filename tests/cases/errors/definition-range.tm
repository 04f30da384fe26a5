// args: -D STRICT=2
// expect: status 2
// expect: output -D STRICT=2 is out of the range 0 to 1
extends "idle";
const STRICT = true;
