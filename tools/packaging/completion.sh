# shellcheck shell=bash
# Completion for bijou in Bash, and in Zsh after bashcompinit. The program gives
# the words from its options table, so they are never out of date.

_bijou() {
  local command='' words
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  if ((COMP_CWORD > 1)); then command=${COMP_WORDS[1]}; fi
  words=$("${COMP_WORDS[0]}" --complete "$command" "$before" "$word" 2> /dev/null)
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}

complete -o default -F _bijou bijou
