# Completes espalier and espalier-cli from what they report themselves: commands, options, and FILE#NAME.

_espalier() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local help=("$program" --help) offers
    if [[ $program == *-cli && $COMP_CWORD -gt 1 ]]; then
        help=("$program" "${COMP_WORDS[1]}" --help)
    fi
    if [[ $current == -* ]]; then
        offers=$("${help[@]}" 2>/dev/null | grep -oE -- '--[a-z][a-z-]*')
    elif [[ $program == *-cli && $COMP_CWORD -eq 1 ]]; then
        offers=$("${help[@]}" 2>/dev/null | sed -n '/^Subcommands:/,/^$/s/^  \([a-z][a-z-]*\).*/\1/p')
    elif [[ $previous == --to ]]; then
        offers=$("${help[@]}" 2>/dev/null | sed -n 's/^ *--to TEXT\( REQUIRED\)\? *//p' | sed 's/, or / /; s/,//g')
    elif [[ $current == *#* && -f ${current%#*} ]]; then
        offers=$("${program%-cli}-cli" check "${current%#*}" 2>/dev/null | cut -d' ' -f2-)
    fi
    # Names come from files, so they are compared as text and never expanded.
    local stem='' offer
    [[ $current == *#* ]] && stem=${current%#*}#
    [[ -n $stem ]] || offers=${offers// /$'\n'}
    COMPREPLY=()
    while IFS= read -r offer; do
        [[ -z $stem || $offer =~ ^[[:alnum:]_]+$ ]] || continue
        [[ -n $offer && $stem$offer == "$current"* ]] && COMPREPLY+=("$stem$offer")
    done <<<"$offers"
}

complete -o default -F _espalier espalier espalier-cli
