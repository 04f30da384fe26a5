// expect: status 2
// expect: output misspelled-storage.tm:5:1:
// expect: output expected a declaration but found 'shraed'
// expect: output did you mean 'shared'?
shraed int glb;
