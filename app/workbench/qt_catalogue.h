#pragma once

#include "engine/base/i18n.h"

#include <QTranslator>
#include <mutex>
#include <set>

namespace espalier {

/// A .qm file, which serves the layers without Qt as well.
class QtCatalogue final : public QTranslator, public MessageCatalogue {
public:
    const char* find(std::string_view english, std::optional<std::uint64_t> count) const override;

private:
    mutable std::mutex mutex_;
    /// Every text that has been handed out.
    mutable std::set<std::string> found_;
};

} // namespace espalier
