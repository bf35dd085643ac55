#pragma once

#include <optional>
#include <string>

namespace espalier {

/// A GraphBlock with an `accept:` field, and perhaps a `store:` field, which the diagram lets the user set.
class StoreSettings {
public:
    virtual ~StoreSettings() = default;

    /// None if this block has no store after all.
    virtual std::optional<bool> acceptsByEmptyStore() const = 0;
    /// The value of `store:`, or none if the kind fixes the first store.
    virtual std::optional<std::string> firstStoreText() const { return std::nullopt; }
    /// The value of `store:` for what a user has typed. Throws SyntaxError.
    virtual std::string readFirstStore(std::string_view /*typed*/) const { return {}; }
};

} // namespace espalier
