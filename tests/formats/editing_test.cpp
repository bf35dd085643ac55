#include "formats/document/parser.h"
#include "formats/graph/graph_editor.h"
#include "formats/text/term.h"
#include "tests/formats/summary.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;
using reference::below;

namespace {

ParsedDocument parse(std::string text)
{
    return parseDocument(std::move(text),
                         std::array{finiteSyntax(Direction::BottomUp), finiteSyntax(Direction::TopDown)});
}

GraphEditor editorOf(const std::string& text)
{
    return {text, parse(text).entries.at(0).as<GraphBlock>()};
}

const std::array<std::string, 5> awkwardBlocks{
    "bottom-up A {}", "bottom-up A{final:\"p\"\"q\"#<1>\na->p}",
    "bottom-up A\n{ #<1>\n\tf(p, #<2>\n\n\t  q) -> #<3>\n r  #<4>\n\n#<5>\n  final: p, #<6>\n r\n alphabet: f/2 a/0\n"
    "a→p\na -> p #<7>\notherwise:q\nat: (1, #<8>\n 2) p\nat: (0,0) (p,q)->r\nfrom: p = B(x)\nfinal:\n}",
    "top-down A { r->f(p,q) #<1>\n\u00A0p=>q\u00A0#<2>\n  initial: r r #<3>\n  states: p , s }",
    "top-down A {\n  about: \"x\" #<1>\n  accepts: f(a, #<2>\n b)\n  alphabet:\n  #<3>\n}"};

/// The numbers of the comments, in order.
std::string commentsOf(const std::string& text)
{
    std::string numbers;
    for (std::size_t at = text.find("#<"); at != std::string::npos; at = text.find("#<", at + 1))
        numbers += text.substr(at + 2, 1);
    return numbers;
}

/// Makes random edits both through an editor and directly on sets of names.
class RandomEdits {
public:
    RandomEdits(const std::string& text, std::mt19937& random)
        : editor(editorOf(text)), expected(editor.automaton()), random_(random)
    {
    }

    void edit()
    {
        const std::size_t choice = expected.states.empty() ? 0 : below(random_, 10);
        const StateFlag flag = editor.graph().flags().at(0);
        const std::string state = choice == 0 ? "" : anyOf(expected.states);
        if (const std::string name = awkwardName(random_); choice <= 1 && !expected.states.contains(name)) {
            choice == 0 ? editor.addState(name) : editor.renameState(state, name);
            expected.states.insert(name);
            if (choice == 1)
                replaceState(state, name);
        } else if (choice == 2) {
            editor.removeStates({state});
            replaceState(state, std::nullopt);
        } else if (choice == 3) {
            expected.roots.insert(state).second ? editor.setFlag({state}, flag) : clearRoot(state, flag);
        } else if (choice == 4 && !editor.automaton().isTopDown()) {
            expected.otherwise = below(random_, 2) == 0 ? std::optional(state) : std::nullopt;
            editor.setOtherwise(expected.otherwise);
        } else if (choice == 5) {
            const Placements placements{{{state, std::nullopt}, {-5, int(below(random_, 3))}}};
            editor.setPlacements(placements);
            QVERIFY(editor.block().placements == placements);
        } else if (choice >= 8 && !expected.rules.empty()) {
            const RuleChange change{anyOf(expected.rules), anyRules()};
            editor.changeRules(std::array{change});
            expected.rules.erase(change.before);
            expected.rules.insert(change.after.begin(), change.after.end());
        } else if (choice >= 6) {
            const std::vector<NamedRule> rules = anyRules();
            editor.addRules(rules);
            expected.rules.insert(rules.begin(), rules.end());
        }
    }

    GraphEditor editor;
    Summary expected;

private:
    template <class Item> Item anyOf(const std::set<Item>& items)
    {
        return *std::next(items.begin(), static_cast<std::ptrdiff_t>(below(random_, items.size())));
    }

    std::vector<NamedRule> anyRules()
    {
        std::vector<NamedRule> rules(below(random_, 3));
        for (NamedRule& rule : rules) {
            if (const std::size_t sort = below(random_, 4); sort > 0)
                rule.symbol = sort == 1 ? awkwardName(random_) : "f";
            for (std::size_t count = rule.symbol ? below(random_, 3) : 1; count > 0; --count)
                rule.children.push_back(anyOf(expected.states));
            rule.parent = anyOf(expected.states);
        }
        return rules;
    }

    void clearRoot(const std::string& state, StateFlag flag)
    {
        editor.clearFlag({state}, flag);
        expected.roots.erase(state);
    }

    /// Renames a state, or removes it with its rules.
    void replaceState(const std::string& state, const std::optional<std::string>& name)
    {
        expected.states.erase(state);
        if (expected.roots.erase(state) > 0 && name)
            expected.roots.insert(*name);
        if (expected.otherwise == state)
            expected.otherwise = name;
        for (NamedRule rule : std::exchange(expected.rules, {})) {
            if (name) {
                std::ranges::replace(rule.children, state, *name);
                rule.parent = rule.parent == state ? *name : rule.parent;
            }
            if (rule.parent != state && std::ranges::count(rule.children, state) == 0)
                expected.rules.insert(rule);
        }
    }

    std::mt19937& random_;
};

} // namespace

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void randomEditsDoWhatTheySayAndKeepEveryComment()
    {
        forEachSeed(1000, [](std::mt19937& random) {
            const std::string& original = awkwardBlocks[below(random, awkwardBlocks.size())];
            RandomEdits edits(original, random);
            for (int count = 0; count < 20; ++count) {
                edits.edit();
                const std::string& text = edits.editor.text();
                QVERIFY2(Summary(editorOf(text).automaton()) == edits.expected, text.c_str());
                COMPARE_TEXT(commentsOf(text), commentsOf(original));
                for (const auto& [place, point] : edits.editor.block().placements)
                    QVERIFY2(edits.expected.states.contains(place.state), text.c_str());
            }
        });
    }

    void newStatementsGoWhereTheyBelong()
    {
        GraphEditor editor = editorOf("bottom-up A {}");
        editor.setPlacements({{{"q", std::nullopt}, {1, 2}}});
        editor.addNote({{3, 4}, "Hello"});
        editor.addTest({parseTerm("g(a)"), false});
        editor.addRules(std::array{NamedRule{"a", {}, "q"}});
        editor.setFlag({"q"}, StateFlag::Final);
        editor.addState("p");
        editor.addStatement("about: \"x\"");
        COMPARE_TEXT(editor.text(),
                     "bottom-up A {\n  about: \"x\"\n  states: p\n  final: q\n  a -> q\n  rejects: g(a)\n"
                     "  note: (3, 4) \"Hello\"\n  at: (1, 2) q\n}");
        editor.setTest(0, {parseTerm("a"), true});
        editor.setNote(0, {{0, 0}, "Bye"});
        QVERIFY(editor.text().find("  accepts: a\n  note: (0, 0) \"Bye\"\n") != std::string::npos);
        editor.removeTest(0);
        editor.removeNote(0);
        editor.setStatement(0, "");
        COMPARE_TEXT(editor.text(), "bottom-up A {\n  states: p\n  final: q\n  a -> q\n  at: (1, 2) q\n}");
    }

    void anEditLeavesOtherLinesAsTheyAre()
    {
        GraphEditor editor =
            editorOf("bottom-up A {\n\ta   → p # one\n\n\tg( p )->q # two\n\talphabet: a/0 g/1\n\tp=>q\n}");
        editor.renameState("q", "r s");
        editor.changeRules(std::array{RuleChange{{"a", {}, "p"}, {{"b", {}, "p"}, {"c", {}, "p"}}}});
        COMPARE_TEXT(editor.text(), "bottom-up A {\n\tb -> p\n\tc -> p # one\n\n\tg( p )->\"r s\" # two\n"
                                    "\talphabet: g/1 b/0 c/0\n\tp=>\"r s\"\n}");
    }

    void anImpossibleEditChangesNothing()
    {
        const std::string text = "bottom-up A {\n  a -> \u00E9\n  b -> q\n}";
        GraphEditor editor = editorOf(text);
        for (const char* name : {"\u00E9", "e\u0301", "two\nlines", "two\rlines", "two\u2028lines"}) {
            QVERIFY_THROWS_EXCEPTION(EditError, editor.addState(name));
            QVERIFY_THROWS_EXCEPTION(EditError, editor.renameState("q", name));
        }
        for (const char* statement : {"a ->", "}", "}\nbottom-up B {", "alphabet: a/0"})
            QVERIFY_THROWS_EXCEPTION(EditError, editor.addStatement(statement));
        COMPARE_TEXT(editor.text(), text);
    }

    void everyKindOfLineBreakInANoteStartsALine()
    {
        GraphEditor editor = editorOf("bottom-up A {}");
        editor.addNote({{0, 0}, "a\r\nb\u2028c\rd\n"});
        COMPARE_TEXT(editor.block().notes.at(0).text, "a\nb\nc\nd\n");
    }

    void aRenamedStateKeepsItsOwnPosition()
    {
        GraphEditor editor = editorOf("bottom-up A {\n  states: p\n  at: (1, 1) p\n  at: (9, 9) gone\n}");
        editor.renameState("p", "gone");
        COMPARE_TEXT(editor.text(), "bottom-up A {\n  states: gone\n  at: (1, 1) gone\n}");
    }

    void objectsAreAddedRenamedAndRemovedInPlace()
    {
        const std::string text = "# top\ntree \u00E9 = f(a, # inner\n b) # after\n\nother B {\n  x\n}\n";
        const ParsedDocument document = parse(text);
        const DocumentEntry& other = *document.find("B");
        COMPARE_TEXT(withTree(document, "e\u0301", parseTerm("c")),
                     "# top\n# inner\ntree \u00E9 = c # after\n\nother B {\n  x\n}\n");
        COMPARE_TEXT(withObjectRemoved(document, other), text.substr(0, text.find("\nother")));
        QVERIFY(withObjectRenamed(document, other, "B C").ends_with("\nother \"B C\" {\n  x\n}\n"));
        QVERIFY_THROWS_EXCEPTION(EditError, withObjectRenamed(document, other, "e\u0301"));
        QVERIFY_THROWS_EXCEPTION(EditError, withTree(document, "B", parseTerm("a")));

        const ParsedDocument larger = parse(withTree(document, freshObjectName(document, "B"), holeTree()));
        COMPARE_TEXT(larger.text, text + "\ntree B2 = ?\n");
        COMPARE_TEXT(withObjectRemoved(larger, *larger.find("B2")), text);
    }
};

QTEST_APPLESS_MAIN(EditingTest)
#include "editing_test.moc"
