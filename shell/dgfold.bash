# Bash completion for dgfold. Every word that it offers comes from --help, so none can go stale.
# shellcheck shell=bash

# Prints the first words of the commands, or the second words of those that start with $2.
_dgfold_commands() {
    "$1" --help 2>/dev/null | awk -F '  +' -v first="${2-}" '/^  [a-z]/ {
        split($2, name, " ")
        if (first == "") print name[1]; else if (name[1] == first) print name[2]
    }'
}

# Offers those of the words in $1 that start with $2, and no file names in their place.
_dgfold_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
    compopt +o default 2>/dev/null || true
}

# Completes $3, which follows $2, from a command's help in $1. An empty reply means file names.
_dgfold_argument() {
    local choices
    choices=$(awk -v flag="$2" '/^  -/ && $1 == flag && $2 ~ /\|/ { print $2 }' <<<"$1")
    if [[ $choices ]]; then
        _dgfold_offer "${choices//|/ }" "$3"
    elif [[ $3 == -* ]]; then
        _dgfold_offer "$(awk '/^  -/ { print $1 }' <<<"$1")" "$3"
    fi
}

_dgfold() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3 length=1 family=
    COMPREPLY=()
    # Bash splits --flag=value into three words.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    if ((COMP_CWORD > 1)) && [[ $(_dgfold_commands "$program" "${COMP_WORDS[1]}") ]]; then
        length=2 family=${COMP_WORDS[1]}
    fi
    if ((COMP_CWORD > length)); then
        _dgfold_argument "$("$program" "${COMP_WORDS[@]:1:length}" --help 2>/dev/null)" \
            "$previous" "$word"
    elif [[ $word == -* ]]; then
        _dgfold_offer "--help --version" "$word"
    else
        _dgfold_offer "$(_dgfold_commands "$program" "$family")" "$word"
    fi
}

complete -o default -F _dgfold dgfold
