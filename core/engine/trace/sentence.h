#pragma once

#include "engine/base/i18n.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace espalier {

/// Marks a piece of a sentence as a name, which views set as mathematics.
struct Name {
    std::string_view text;
};

/// Prose that keeps the user's names apart from the words around them.
class Sentence {
public:
    enum class Role : std::uint8_t { Words, Name };
    struct Phrase {
        Role role = Role::Words;
        std::string text;
    };

    Sentence() = default;
    explicit Sentence(std::string_view words) { *this << words; }

    Sentence& operator<<(std::string_view words);
    Sentence& operator<<(Name name);
    Sentence& operator<<(std::uint64_t number);
    Sentence& operator<<(const Sentence& other);

    /// Appends `describe(item)` for the first few items, with commas between, then how many are left.
    template <class Items, class Describe>
    Sentence& list(const Items& items, std::size_t most, const Describe& describe)
    {
        Sentence named;
        std::size_t count = 0;
        for (const auto& item : items) {
            if (count == most)
                return *this << withMore(named, items.size() - most);
            named << (count++ > 0 ? ", " : "") << describe(item);
        }
        return *this << named;
    }

    const std::vector<Phrase>& phrases() const { return phrases_; }
    bool isEmpty() const { return phrases_.empty(); }
    std::string plainText() const;

private:
    static Sentence withMore(const Sentence& named, std::size_t leftCount);

    std::vector<Phrase> phrases_;
};

/// An argument of `say`, which keeps the names in it.
class SentenceArgument {
public:
    SentenceArgument(const Sentence& sentence) : borrowed_(&sentence) {}
    SentenceArgument(Name name);
    SentenceArgument(std::string_view words);
    SentenceArgument(std::uint64_t number);
    SentenceArgument(const SentenceArgument&) = delete;
    ~SentenceArgument();

    const Sentence& sentence() const { return borrowed_ ? *borrowed_ : own_; }

private:
    const Sentence* borrowed_ = nullptr;
    Sentence own_;
};

Sentence fillSentence(const MessagePattern& pattern, std::initializer_list<SentenceArgument> arguments);

/// As `i18n`, for a sentence: the arguments may also be names and other sentences.
template <class... Arguments> Sentence say(const MessagePattern& pattern, const Arguments&... arguments)
{
    return fillSentence(pattern, {SentenceArgument(arguments)...});
}

/// "1 rule", "3 rules", in English only. See counts.h.
Sentence countPhrase(std::uint64_t count, std::string_view noun);

} // namespace espalier
