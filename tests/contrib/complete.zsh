# Usage: zsh -f complete.zsh FOLDER LINE
# Types LINE into an interactive Zsh with FOLDER in its fpath, inserts all completions of the last
# word, and prints the words that the line then has.
zmodload zsh/zpty || exit

cat >.zshrc <<END
fpath=(${(q)1} \$fpath)
autoload -U compinit && compinit -u -D
insert_all() { _main_complete; compstate[insert]=all }
zle -C insert-all complete-word insert_all
bindkey -e '^I' insert-all
zstyle ':completion:*' verbose no
PS1='ready> '
END

zpty shell "ZDOTDIR=${(q)PWD} TERM=dumb zsh -d -i"
zpty -r shell output '*ready> *'
zpty -w shell "$2"$'\t\C-aprint -rl -- \C-e >|.words; exit'
while zpty -r shell output; do :; done
cat .words && rm .words
