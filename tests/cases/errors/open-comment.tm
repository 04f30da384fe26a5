// expect: status 2
// expect: output open-comment.tm:4:1:
// expect: output this comment has no closing '*/'
/* never closed
