#include "engine/trace/sentence.h"

namespace espalier {

Sentence& Sentence::operator<<(std::string_view words)
{
    if (!phrases_.empty() && phrases_.back().role == Role::Words)
        phrases_.back().text += words;
    else if (!words.empty())
        phrases_.push_back({Role::Words, std::string(words)});
    return *this;
}

Sentence& Sentence::operator<<(Name name)
{
    phrases_.push_back({Role::Name, std::string(name.text)});
    return *this;
}

Sentence& Sentence::operator<<(std::uint64_t number)
{
    return *this << std::to_string(number);
}

Sentence& Sentence::operator<<(const Sentence& other)
{
    for (const Phrase& phrase : other.phrases_) {
        if (phrase.role == Role::Name)
            *this << Name{phrase.text};
        else
            *this << phrase.text;
    }
    return *this;
}

std::string Sentence::plainText() const
{
    std::string text;
    for (const Phrase& phrase : phrases_)
        text += phrase.text;
    return text;
}

Sentence countPhrase(std::uint64_t count, std::string_view noun)
{
    return Sentence() << count << " " << noun << (count == 1 ? "" : "s");
}

} // namespace espalier
