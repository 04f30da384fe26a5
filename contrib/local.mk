# Support for shells and editors. Each folder can be set on the command line of `make install`.
bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
vimdir = $(datadir)/vim/vimfiles
vimftdetectdir = $(vimdir)/ftdetect
vimsyntaxdir = $(vimdir)/syntax

dist_bashcompletion_DATA = contrib/bash/tmcheck
dist_zshcompletion_DATA = contrib/zsh/_tmcheck
dist_vimftdetect_DATA = contrib/vim/ftdetect/tmcheck.vim
dist_vimsyntax_DATA = contrib/vim/syntax/tmcheck.vim
