#include "engine/base/i18n.h"

#include <atomic>
#include <bitset>

namespace espalier {
namespace {

constexpr std::size_t mostArguments = 9;

std::atomic<const MessageCatalogue*> installed = nullptr;

/// The index of the argument whose place starts `text`.
std::optional<std::size_t> placeAt(std::string_view text)
{
    if (text.size() < 2 || text[0] != '%' || text[1] < '1' || text[1] > '9')
        return std::nullopt;
    return static_cast<std::size_t>(text[1] - '1');
}

std::bitset<mostArguments> placesIn(std::string_view pattern)
{
    std::bitset<mostArguments> places;
    for (std::size_t at = pattern.find('%'); at != std::string_view::npos; at = pattern.find('%', at + 1)) {
        if (const auto place = placeAt(pattern.substr(at)))
            places.set(*place);
    }
    return places;
}

const char* soundTranslation(std::string_view english, std::optional<std::uint64_t> count = {})
{
    const MessageCatalogue* catalogue = installed;
    const char* found = catalogue ? catalogue->find(english, count) : nullptr;
    return found && placesIn(found) == placesIn(english) ? found : nullptr;
}

} // namespace

void installCatalogue(const MessageCatalogue* catalogue)
{
    installed = catalogue;
}

const char* i18n(const char* english)
{
    const char* found = soundTranslation(english);
    return found ? found : english;
}

std::string_view i18n(std::string_view english)
{
    const char* found = soundTranslation(english);
    return found ? found : english;
}

void MessagePattern::expand(std::size_t argumentCount, const std::function<void(std::string_view)>& addWords,
                            const std::function<void(std::size_t)>& addArgument) const
{
    const char* found = soundTranslation(many_, count_);
    const std::string_view pattern = found ? found : count_ == 1 ? one_ : many_;
    std::size_t done = 0;
    for (std::size_t at = pattern.find('%'); at != std::string_view::npos; at = pattern.find('%', at + 1)) {
        const std::optional<std::size_t> place = placeAt(pattern.substr(at));
        const bool isArgument = place && *place < argumentCount;
        if (!isArgument && !(count_ && pattern.substr(at).starts_with("%n")))
            continue;
        addWords(pattern.substr(done, at - done));
        if (isArgument)
            addArgument(*place);
        else
            addWords(std::to_string(*count_));
        done = at + 2;
    }
    addWords(pattern.substr(done));
}

std::string MessagePattern::fill(std::span<const std::string> arguments) const
{
    std::string text;
    expand(
        arguments.size(), [&](std::string_view words) { text += words; },
        [&](std::size_t index) { text += arguments[index]; });
    return text;
}

} // namespace espalier
