#include "engine/trace/counts.h"

namespace espalier::counted {

Sentence states(std::uint64_t count)
{
    return say(plural(count, "%n state", "%n states"));
}

Sentence rules(std::uint64_t count)
{
    return say(plural(count, "%n rule", "%n rules"));
}

Sentence nodes(std::uint64_t count)
{
    return say(plural(count, "%n node", "%n nodes"));
}

Sentence steps(std::uint64_t count)
{
    return say(plural(count, "%n step", "%n steps"));
}

Sentence moves(std::uint64_t count)
{
    return say(plural(count, "%n move", "%n moves"));
}

Sentence positions(std::uint64_t count)
{
    return say(plural(count, "%n position", "%n positions"));
}

Sentence variables(std::uint64_t count)
{
    return say(plural(count, "%n variable", "%n variables"));
}

} // namespace espalier::counted
