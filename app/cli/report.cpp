#include "app/cli/report.h"

#include "formats/text/names.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"

#include <nlohmann/json.hpp>

namespace espalier::cli {
namespace {

std::string dump(const nlohmann::ordered_json& value)
{
    return value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

} // namespace

struct Report::Json {
    nlohmann::ordered_json value = nlohmann::ordered_json::object();
};

Report::Report() : json_(std::make_unique<Json>()) {}

Report::~Report() = default;

std::string Report::write(const Tree& tree) const
{
    return notation_ ? notation_->write(tree) : writeTerm(tree);
}

void Report::addAnswer(const Outcome& outcome)
{
    nlohmann::ordered_json answer{{"verdict", verdictWord(outcome.verdict)}};
    text_ += verdictWord(outcome.verdict);
    for (const Tree& tree : outcome.trees) {
        const std::string witness = write(tree);
        text_ += (outcome.trees.size() == 1 || outcome.isTuple ? " " : "\n") + witness;
        if (outcome.trees.size() == 1)
            answer["witness"] = witness;
        else
            answer["witnesses"].push_back(witness);
    }
    if (!outcome.summary.isEmpty())
        answer["reason"] = outcome.summary.plainText();
    if (outcome.verdict == Verdict::Unknown) {
        text_ += " " + outcome.summary.plainText();
        status_ = ExitStatus::Unknown;
    } else if (outcome.verdict == Verdict::No && status_ == ExitStatus::Yes) {
        status_ = ExitStatus::No;
    }
    text_ += '\n';
    json_->value["answers"].push_back(std::move(answer));
}

void Report::addTrees(std::span<const Tree> trees)
{
    auto& list = json_->value["trees"] = nlohmann::ordered_json::array();
    for (const Tree& tree : trees) {
        const std::string term = write(tree);
        text_ += term + "\n";
        list.push_back(term);
    }
}

void Report::addObjects(std::span<const DocumentEntry> entries)
{
    auto& list = json_->value["objects"] = nlohmann::ordered_json::array();
    for (const DocumentEntry& entry : entries) {
        text_.append(entry.object->kind()).append(" " + writeName(entry.name) + "\n");
        list.push_back({{"kind", entry.object->kind()}, {"name", entry.name}});
    }
}

void Report::addProperties(std::span<const Property> properties)
{
    for (const auto& [key, value] : properties) {
        text_.append(key).append(": ").append(value).append("\n");
        const bool isText = key == "name";
        if (!isText && (value == "yes" || value == "no"))
            json_->value[key] = value == "yes";
        else if (!isText && !value.empty() && std::ranges::all_of(value, isDigit))
            json_->value[key] = std::stoull(value);
        else
            json_->value[key] = value;
    }
}

void Report::addFigures(std::span<const Property> figures)
{
    for (const auto& [key, value] : figures) {
        text_.append(key).append(value.empty() ? ":" : ": ").append(value).append("\n");
        json_->value["figures"][key] = value;
    }
}

void Report::addDocument(std::string text)
{
    text_ = std::move(text);
    isDocument_ = true;
}

std::string Report::json() const
{
    if (isDocument_)
        return dump({{"document", text_}});
    return dump(json_->value.empty() ? nlohmann::ordered_json{{"answers", nlohmann::ordered_json::array()}}
                                     : json_->value);
}

std::string errorJson(std::string_view message)
{
    return dump({{"error", message}});
}

} // namespace espalier::cli
