#pragma once

#include "formats/document/block_reader.h"
#include "formats/document/document_edits.h"
#include "formats/text/splice.h"

namespace espalier {

/// Edits the text of one block, keeping its comments, order and spacing. It reads the text again after
/// each edit, so an edit that would break the block throws EditError and edits can follow one another.
class BlockEditor {
public:
    BlockEditor(std::string text, std::shared_ptr<const Block> block, BlockSyntax syntax);

    const std::string& text() const { return text_; }
    const Block& block() const { return *block_; }
    const std::shared_ptr<const Block>& sharedBlock() const { return block_; }

    /// A rule or field of any kind, as text. Setting a statement to nothing removes it.
    void addStatement(const std::string& statement);
    void setStatement(std::size_t index, const std::string& statement);
    /// Sets a field that stands at most once.
    void setField(std::string_view field, const std::string& value);

    void addTest(const TestCase& test);
    void setTest(std::size_t index, const TestCase& test);
    void removeTest(std::size_t index);

    void addNote(const Note& note);
    void setNote(std::size_t index, const Note& note);
    void removeNote(std::size_t index);

    /// Makes these the block's positions, and drops any others.
    void setPlacements(const Placements& placements);

protected:
    void apply(std::vector<Splice> splices);

    /// Adds lines after the last statement of `field` (empty for rules), or where such statements belong.
    Splice insertion(std::string_view field, std::span<const std::string> lines) const;
    /// Appends words to a list field, which is added if the block has none.
    Splice extension(std::string_view field, std::span<const std::string> words) const;
    std::vector<Span> statementsOf(std::string_view field, std::string_view otherField = "-") const;

private:
    std::string text_;
    std::shared_ptr<const Block> block_;
    BlockSyntax syntax_;
};

} // namespace espalier
