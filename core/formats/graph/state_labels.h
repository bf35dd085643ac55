#pragma once

#include <map>
#include <string>

namespace espalier {

/// A GraphBlock whose labels can name states, so that renaming states must reach into them.
class StateLabels {
public:
    virtual ~StateLabels() = default;

    virtual std::string labelWithStates(const std::string& label,
                                        const std::map<std::string, std::string>& newNames) const = 0;
};

} // namespace espalier
