#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "formats/document/block_reader.h"

#include <functional>

namespace espalier {

class BlockEditor;
class FiniteBlock;

enum class Verdict : std::uint8_t { None, Yes, No, Unknown };

/// "yes", "no", "unknown", or nothing.
std::string_view verdictWord(Verdict verdict);

struct Request {
    const DocumentEntry& subject;
    Budget& budget;
    /// Null when nobody watches.
    Observer* observer = nullptr;
    /// For operations that need a tree. When watched it must not share subtrees.
    const Tree* tree = nullptr;
    /// The second operand, for operations on two.
    const DocumentEntry* other = nullptr;
    /// What an operation takes as text: two states, pairs of a symbol and its new name, or its parameters.
    std::span<const std::string> names = {};
    /// The user's choices so far, for operations that can be steered.
    std::span<const std::size_t> picks = {};
    /// How many trees to list.
    std::size_t count = 10;
    /// For operations that draw at random.
    std::uint64_t seed = 0;
};

struct Property {
    std::string key;
    std::string value;
};

/// An object that arises on the way, such as the automaton of a subformula. The user can look at it and
/// add it to the document.
struct Byproduct {
    std::string name;
    Sentence title;
    /// Null if it is too large to show.
    std::shared_ptr<const Block> block;
    /// If positive, the step at which it is shown beside the subject.
    std::size_t step = 0;
};

struct Outcome {
    Verdict verdict = Verdict::None;
    /// The verdict in the user's terms, with its reason. May be left out when nobody watches.
    Sentence summary;
    /// Witnesses or listed trees. They may share subtrees.
    std::vector<Tree> trees;
    /// Exact figures, such as the number of trees of each size.
    std::vector<Property> figures;
    /// With `unknown`: the names in the request do not fit the operand, as the summary says.
    bool isRefusal = false;
    /// What a construction made, and a name for it. Its origins are filled in only when somebody watches.
    std::shared_ptr<const Block> product;
    std::string productName;
    /// If set, the automaton that the steps speak of in place of an operand, which had to be translated.
    std::shared_ptr<const Block> shownSubject;
    std::shared_ptr<const Block> shownOther;
    /// While a steered operation waits: how it can go on.
    std::vector<Choice> choices;
    /// For each pick that was used, the last step before it.
    std::vector<std::size_t> stepsBeforePick;
    /// Only when somebody watches.
    std::vector<Byproduct> byproducts;
    /// The trees are one witness together, and the command line prints them on one line.
    bool isTuple = false;
    /// With `unknown`: time or memory ran out in mid-step, so the steps are not to be shown.
    bool wasStopped = false;
};

/// Something that can be asked of an object. Menus, the command palette, `--show` and the command line
/// are all made from these.
struct Operation {
    enum class Input : std::uint8_t {
        Subject,
        SubjectAndTree,
        SubjectAndCount,
        TwoSubjects,
        SubjectAndTwoStates,
        SubjectAndRenaming,
        SubjectAndTexts
    };
    /// Something that is typed, such as a sentence or a term. It arrives in `Request::names`.
    struct Parameter {
        std::string_view title;
        std::string_view example;
    };
    /// The menu it belongs in.
    enum class Category : std::uint8_t { Run, Question, Construction };

    /// Its name for `--show`.
    std::string_view id;
    /// Its name in espalier-cli; empty if it is only for watching.
    std::string_view command;
    std::string_view title;
    std::string_view description;
    /// A key sequence as Qt spells it; may be empty.
    std::string_view shortcut;
    Input input = Input::Subject;
    Outcome (*perform)(const Request&) = nullptr;
    Category category = Category::Question;
    /// For `SubjectAndTexts`. They must outlive the operation.
    std::span<const Parameter> parameters = {};
    /// For `TwoSubjects`: whether it can do this pair, of which its own kind may be either. If null, it takes
    /// two regular languages or, in a kind that is not regular, two objects of that kind.
    bool (*takes)(const Object& first, const Object& second) = nullptr;
    /// The id of a question that this search tries to settle where nothing decides it.
    std::string_view standsInFor = {};
    /// Why it cannot do a pair that `takes` refuses, as a clause.
    std::string_view whyNotTaken = {};
};

/// Performs an operation. Running out of budget or memory gives `unknown` with the reason.
Outcome perform(const Operation& operation, const Request& request);

/// Decides membership for any number of trees. It must not outlive its object.
using Acceptor = std::function<bool(const Tree&, Budget&)>;

/// A kind or file format that objects of some kind can be written as.
struct Conversion {
    std::string_view id;
    std::string_view title;
    /// Empty when the result is a block of the document format.
    std::string_view fileSuffix;
    std::string (*write)(const Object& object, std::string_view name, Budget& budget) = nullptr;
};

/// How a kind that has no diagram is shown: a line for each field and rule that matters to its language.
struct Listing {
    struct Line {
        Sentence text;
        /// The index of the block's statement that it comes from.
        std::size_t statement = 0;
        /// The rule, and the state or nonterminal it is for; each may be none.
        RuleId rule;
        StateId state;
        /// A part of an earlier line, such as a subexpression. It shows only while a step uses its rule.
        bool isPart = false;
    };

    std::vector<Line> lines;
    IdVector<StateId, std::string> stateNames;
    /// An example of a rule, for an empty field.
    std::string hint;
};

/// Another tool's file format.
struct Importer {
    std::string_view title;
    /// With the dot.
    std::string_view fileSuffix;
    bool (*recognises)(std::string_view text) = nullptr;
    /// Gives entries and diagnostics, but no text.
    ParsedDocument (*read)(std::string_view text) = nullptr;
};

/// Something that was probably not meant, with the edit that sets it right.
struct Repair {
    std::string problem;
    /// What a button would say.
    std::string action;
    /// For a GraphBlock the editor is a GraphEditor.
    std::function<void(BlockEditor&)> apply;
};

/// How a kind's inputs are typed and printed, if not as terms.
struct SampleNotation {
    /// "word".
    std::string_view noun;
    /// Throws SyntaxError.
    Tree (*read)(const Object& subject, std::string_view text) = nullptr;
    std::string (*write)(const Tree&) = nullptr;
};

/// All that the programs know of a kind of object.
struct Kind {
    BlockSyntax syntax;
    std::string_view title;
    std::vector<Property> (*describe)(const Object&) = nullptr;
    /// What is legal but probably not meant, each as a sentence.
    std::vector<std::string> (*doubts)(const Object&, Budget&) = nullptr;
    const Alphabet& (*alphabet)(const Object&) = nullptr;
    /// Null for a kind that has no language.
    Acceptor (*makeAcceptor)(const Object&) = nullptr;
    /// A finite automaton with the object's language, if the kind is regular. Throws BudgetExceeded.
    std::shared_ptr<const FiniteBlock> (*toFinite)(const DocumentEntry&, Budget&) = nullptr;
    /// Null for kinds whose blocks are GraphBlocks.
    Listing (*list)(const Object&) = nullptr;
    /// The statements of a new block, each on a line of its own.
    std::string_view starter;
    /// The first one that takes a tree is the kind's usual run.
    std::vector<Operation> operations;
    /// The one with the kind's own keyword writes a block as it is.
    std::vector<Conversion> conversions;
    /// Why this object cannot do the operation or conversion `id`, whether or not the kind lists it, as a
    /// clause such as "inclusion is undecidable for pushdown automata"; else empty. It must be quick.
    std::string (*whyNot)(const Object&, std::string_view id) = nullptr;
    /// The name that a new block is offered.
    std::string_view newName = "A";
    /// Its heading in the outline, and its group in the menu of kinds.
    std::string_view family = translatable("Automata");
    std::vector<Importer> importers = {};
    std::vector<Repair> (*repairs)(const Object&) = nullptr;
    const SampleNotation* samples = nullptr;
};

} // namespace espalier
