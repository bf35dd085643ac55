#include "app/workbench/qt_catalogue.h"

namespace espalier {
namespace {

/// Qt counts in an int. Plural rules look only at the last digits of a large number.
int pluralCount(std::uint64_t count)
{
    constexpr std::uint64_t billion = 1'000'000'000;
    return static_cast<int>(count < billion ? count : billion + count % billion);
}

} // namespace

const char* QtCatalogue::find(std::string_view english, std::optional<std::uint64_t> count) const
{
    const QString text = translate("kinds", std::string(english).c_str(), nullptr, count ? pluralCount(*count) : -1);
    if (text.isEmpty())
        return nullptr;
    const std::scoped_lock lock(mutex_);
    return found_.insert(text.toStdString()).first->c_str();
}

} // namespace espalier
