# Completion for axon and axon-workbench. It reads their help, so it is never out of date.

_axon_workbench_complete() {
    local word=$2 command=() words
    if [[ ${1##*/} == axon ]]; then
        ((COMP_CWORD == 1)) || command=("${COMP_WORDS[1]}")
    fi
    if [[ $word == -* ]]; then
        words=$("$1" "${command[@]}" --help 2>/dev/null | grep -oE '^  (-. \[ )?--[a-z0-9-]+' | grep -oE -e '--.*')
    elif [[ ${1##*/} == axon ]] && ((COMP_CWORD == 1)); then
        words=$("$1" --help | sed -nE 's/^  ([a-z]+) .*/\1/p')
    elif [[ $3 != --* && ${command[0]-} != inspect ]]; then
        words=$("${1%-workbench}" list 2>/dev/null | cut -f 1)
    fi
    local candidate
    COMPREPLY=()
    while IFS= read -r candidate; do
        [[ -n $candidate && $candidate == "$word"* ]] && COMPREPLY+=("$candidate")
    done <<<"${words-}"
    return 0
}

complete -o default -F _axon_workbench_complete axon axon-workbench
