# shellcheck shell=bash
# Completion for bijou in Bash, and in Zsh after bashcompinit. The words come
# from --help, so they are never out of date.

_bijou() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help words=
  if ((COMP_CWORD == 1)); then
    words=$("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]\{1,\}\) .*/\1/p')
  else
    help=$("$program" "$command" --help 2> /dev/null)
    if [[ $word == -* ]]; then
      words=$(sed -n 's/^  \(-.,\)\{0,1\}\(--[a-z-]*\).*/\2/p' <<< "$help")
    elif [[ $before == --index ]]; then
      words=$("$program" compile --help | sed -n '/^  --index /,/^  --f/s/^ \{26\}\([a-z][a-z0-9-]*\) .*/\1/p')
    elif [[ $before =~ ^--[a-z-]+$ ]]; then
      words=$(sed -n "s/^  $before \([a-z0-9]*|[a-z0-9|]*\).*/\1/p" <<< "$help" | tr '|' ' ')
    fi
  fi
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}

complete -o default -F _bijou bijou
