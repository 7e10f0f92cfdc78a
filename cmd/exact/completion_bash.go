package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/exact-webs/exact/internal/app/job"
)

// bashScript takes the flags with a value, the paths of the commands, the cases that give their
// flags, and the cases that give the offers. Bash hands over "=" and ":" as words of their own.
const bashScript = `_exact() {
  local cur=${COMP_WORDS[COMP_CWORD]} place= flag= position=0 prefix= words= flags= files= word i
  COMPREPLY=()
  for ((i = 1; i < COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]}
    if [[ $word == : ]]; then
      ((++i < COMP_CWORD)) || return 0
    elif [[ $flag ]]; then
      [[ $word == "=" ]] || flag=
    else
      case $word in
        %s) flag=$word ;;
        -[-a-z]*) ;;
        *) case "$place $word" in
          %s) place="$place $word" ;;
          *) position=$((position + 1)) ;;
        esac ;;
      esac
    fi
  done
  case $cur in
    "=") cur= ;;
    :) return 0 ;;
    --*=*) flag=${cur%%%%=*} prefix=${cur%%%%=*}= cur=${cur#*=} ;;
  esac
  case $place in
%s  esac
  case "$place ${flag:-$position}" in
%s  esac
  if [[ -z $flag && ($cur == -* || -z $words$files) ]]; then
    words=$flags files=
  fi
  if [[ $files ]]; then
    while IFS= read -r word; do COMPREPLY+=("$prefix$word"); done < <(compgen "$files" -- "$cur")
    ((${#COMPREPLY[@]})) && compopt -o filenames 2>/dev/null
  fi
  COMPREPLY+=($(compgen -P "$prefix" -W "$words" -- "$cur"))
  [[ ${COMPREPLY[*]} == *: ]] && ((${#COMPREPLY[@]} == 1)) && compopt -o nospace 2>/dev/null
  return 0
}
complete -F _exact exact
`

func bashCompletion(places []place) string {
	var flags, offers strings.Builder
	add := func(pattern string, o offer) {
		files := ""
		if o.files {
			files = "-f"
		} else if o.folders {
			files = "-d"
		}
		if !o.empty() {
			fmt.Fprintf(&offers, "    %s) words=%q files=%s ;;\n", pattern, strings.Join(o.words, " "), files)
		}
	}
	for _, p := range places {
		var names []string
		for _, f := range p.flags {
			names = append(names, f.names[0])
			if f.value != nil {
				add(bashPatterns(p.path+" ", f.names), *f.value)
			}
		}
		fmt.Fprintf(&flags, "    %q) flags=%q ;;\n", p.path, strings.Join(names, " "))
		add(strconv.Quote(p.path+" 0"), offer{words: job.Convert(p.commands, func(c *cli.Command) string { return c.Name })})
		for i, o := range p.arguments {
			position := strconv.Itoa(i)
			if p.repeats {
				position = "[0-9]*"
			}
			add(strconv.Quote(p.path+" ")+position, o)
		}
	}
	paths, valued := vocabulary(places)
	return fmt.Sprintf(bashScript, bashPatterns("", valued), bashPatterns("", paths), &flags, &offers)
}

func bashPatterns(prefix string, words []string) string {
	return strings.Join(job.Convert(words, func(word string) string { return strconv.Quote(prefix + word) }), "|")
}

// zshScript hands the offers of the bash function to zsh, which has no compopt to keep a
// space from following a model or a folder.
const zshScript = `_exact_zsh() {
  local word
  for word in ${(f)"$(COMP_WORDS=("${(@Q)words}"); COMP_CWORD=$((CURRENT - 1)); compgen -F _exact)"}; do
    if [[ -d $word ]]; then
      compadd -f -- $word
    elif [[ $word == *: ]]; then
      compadd -S '' -- $word
    else
      compadd -- $word
    fi
  done
  return 0
}
compdef _exact_zsh exact
`

func zshCompletion(places []place) string {
	return "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bashCompletion(places) + zshScript
}
