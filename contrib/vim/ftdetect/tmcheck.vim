" Tcl modules and TeXmacs documents end in .tm too, and are left as they are.
autocmd BufNewFile,BufRead *.tm
      \ if match(getline(1, 200), '^\s*\%(package \%(provide\|require\)\|namespace eval\|proc\) \|^<TeXmacs|') < 0
      \ |   setlocal filetype=tmcheck
      \ | endif
