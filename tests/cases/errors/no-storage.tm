// expect: status 2
// expect: output no-storage.tm:5:1:
// expect: output must be 'shared' or 'local'
// expect: output write 'shared' before it
int glb;
