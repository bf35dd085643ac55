#include "formats/graph/graph_editor.h"
#include "formats/words/jflap.h"
#include "formats/words/label_text.h"
#include "formats/words/word_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "operations/words/word_operands.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;
using namespace espalier::words;

namespace {

std::string jff(const std::string& type, const std::string& body)
{
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?><!--Created with JFLAP 7.1.--><structure>&#13;\n<type>" + type +
           "</type>&#13;\n" + body + "\n</structure>";
}

/// Two states, with these transitions from the initial to the final one.
std::string twoStates(const std::string& type, const std::vector<std::string>& labels)
{
    std::string body =
        R"(<state id="0" name="p"><x>20.0</x><y>30.6</y><initial/></state><state id="1"><final/></state>)";
    for (const std::string& label : labels)
        body += "<transition><from>0</from><to>1</to>" + label + "</transition>&#13;\n";
    return jff(type, "<automaton>" + body + "</automaton>");
}

std::string reading(const std::string& read)
{
    return twoStates("fa", {"<read>" + read + "</read>"});
}

std::string grammarFile(const std::vector<std::pair<std::string, std::string>>& rows)
{
    std::string body;
    for (const auto& [left, right] : rows)
        body.append("<production><left>" + left).append("</left><right>" + right).append("</right></production>");
    return jff("grammar", body);
}

std::string expressionFile(const std::string& expression)
{
    return jff("re", "<expression>" + expression + "</expression>");
}

/// A "y" or "n" for each word.
std::string verdicts(const Object& object, const std::vector<Word>& inputs)
{
    Budget budget;
    std::string answers;
    for (const Word& word : inputs)
        answers += kindOf(object)->makeAcceptor(object)(wordTree(word), budget) ? 'y' : 'n';
    return answers;
}

/// The file as it is read, as the window has it, and as it is written again must all agree.
std::string verdicts(const std::string& file, const std::vector<Word>& inputs)
{
    const LoadedFile loaded = loadBytes(file);
    requireValid(loaded.document, "file");
    const Object& object = *loaded.document.entries.at(0).object;
    const ParsedDocument document = asDocument(loaded);
    requireValid(document, "document");
    Budget budget;
    const LoadedFile again = loadBytes(findConversion(object, "jflap")->write(object, "A", budget));
    const std::string answers = verdicts(object, inputs);
    const bool agree = verdicts(*document.entries.at(0).object, inputs) == answers &&
                       verdicts(*again.document.entries.at(0).object, inputs) == answers;
    return agree ? answers : "they differ";
}

std::string errorOf(const std::string& file)
{
    const LoadedFile loaded = loadBytes(file);
    return loaded.document.firstError() ? loaded.document.firstError()->format("f") : "";
}

/// Applies the first repair until none is left. Returns the actions, and the verdicts afterwards.
std::string repaired(const std::string& file, const std::vector<Word>& inputs)
{
    const ParsedDocument document = asDocument(loadBytes(file));
    const DocumentEntry& entry = document.entries.at(0);
    const Kind& kind = *kindOf(*entry.object);
    const auto repair = [&](auto editor) {
        std::string actions;
        for (int round = 0; round < 5 && !kind.repairs(editor.block()).empty(); ++round) {
            const Repair first = kind.repairs(editor.block()).front();
            first.apply(editor);
            actions += first.action + "; ";
        }
        return actions + verdicts(editor.block(), inputs);
    };
    const std::string text(entry.span.of(document.text));
    return entry.as<GraphBlock>() ? repair(GraphEditor(text, entry.as<GraphBlock>()))
                                  : repair(BlockEditor(text, entry.as<Block>(), kind.syntax));
}

} // namespace

class JflapTest : public QObject {
    Q_OBJECT

private slots:
    void labelsMeanWhatTheyDoInJflap()
    {
        COMPARE_TEXT(verdicts(twoStates("fa", {"<read/>"}), {U"", U"a"}), "yn");
        COMPARE_TEXT(verdicts(twoStates("fa", {""}), {U"", U"a"}), "yn");
        COMPARE_TEXT(verdicts(reading(" "), {U"", U" "}), "ny");
        COMPARE_TEXT(verdicts(reading("a,b"), {U"a", U"b", U"a,b"}), "nny");
        COMPARE_TEXT(verdicts(reading("λ"), {U"", U"λ"}), "ny");
        COMPARE_TEXT(verdicts(reading("a-c"), {U"b", U"a-c"}), "ny");
        COMPARE_TEXT(verdicts(reading("&lt;\"#\\]"), {U"<\"#\\]"}), "y");
        COMPARE_TEXT(verdicts(reading("[0-9]"), {U"0", U"9", U":", U"[0-9]"}), "yynn");
        COMPARE_TEXT(verdicts(reading("x[a,c]y"), {U"b", U"xby"}), "yn");
        COMPARE_TEXT(verdicts(reading("[^a]"), {U"^", U"b", U""}), "nnn");
        COMPARE_TEXT(verdicts(reading("a["), {U"a[", U"a"}), "yn");
    }

    void theStackWorksAsInJflap()
    {
        const std::string file =
            jff("pda", R"(<state id="0"><initial/></state><state id="1"/><state id="2"><final/></state>
            <transition><from>0</from><to>1</to><read>[a</read><pop>Z</pop><push>XY</push></transition>
            <transition><from>1</from><to>1</to><read>b</read><pop>XY</pop><push/></transition>
            <transition><from>1</from><to>1</to><read>c</read><pop>YX</pop><push/></transition>
            <transition><from>1</from><to>1</to><read/><pop>Y</pop><push>YY</push></transition>
            <transition><from>1</from><to>2</to><read>d</read></transition>)");
        const std::vector<Word> inputs{U"[abd", U"[acd", U"[ad", U"[ab"};
        COMPARE_TEXT(verdicts(file, inputs), "ynyn");
        const auto byEmptyStack = wordReaderOf(loadBytes(file).document.entries.at(0), "empty-store");
        COMPARE_TEXT(verdicts(*byEmptyStack, inputs), "ynny");
        COMPARE_TEXT(verdicts(writeJflap(dynamic_cast<const AutomatonBlock&>(*byEmptyStack)), inputs), "ynny");
    }

    void grammarsAndExpressions()
    {
        COMPARE_TEXT(
            verdicts(grammarFile({{"T", "aTb"}, {"T", ""}, {"S", "c"}, {"T", "U"}}), {U"aabb", U"", U"c", U"U"}),
            "yynn");
        COMPARE_TEXT(verdicts(grammarFile({{"S", "λ"}, {"S", "(Z)"}, {"Z", "ε"}}), {U"", U"λ", U"(ε)", U"()"}), "nyyn");
        COMPARE_TEXT(verdicts(expressionFile("(a+!)b*"), {U"", U"abb", U"aa"}), "yyn");
        COMPARE_TEXT(verdicts(expressionFile("a|b.∅ "), {U"a", U"a|b.∅ "}), "ny");
        COMPARE_TEXT(verdicts(expressionFile("a+λ"), {U"", U"λ"}), "yn");
    }

    void positionsLabelsAndNotesSurvive()
    {
        const LoadedFile file = loadBytes(jff("fa", R"(<automaton>
            <state id="7" name="a b"><x>20.4</x><y>-30.6</y><label>even</label><initial/></state>
            <state id="3" name="a b"><x>1.0E2</x><y>5</y><initial/></state>
            <note><text>one&#13;
two</text><x>1.0</x><y>2.0</y></note></automaton>)"));
        const auto block = file.document.entries.at(0).as<AutomatonBlock>();
        const Placements expected{{{"a b", {}}, {100, 5}}, {{"a b2", {}}, {20, -31}}};
        for (const auto& read : {block, loadBytes(writeJflap(*block)).document.entries.at(0).as<AutomatonBlock>(),
                                 asDocument(file).entries.at(0).as<AutomatonBlock>()}) {
            QVERIFY(read->placements == expected);
            COMPARE_TEXT(read->notes.at(0).text + "|" + read->notes.at(1).text, "even|one\ntwo");
            QVERIFY(read->machine().initialStates() == std::vector{read->machine().states().find("a b2")});
        }
    }

    void otherFilesAreRefusedByName()
    {
        for (const auto& [type, title] :
             {std::pair("turing", "Turing"), std::pair("mealy", "Mealy"), std::pair("moore", "Moore")})
            QVERIFY2(errorOf(jff(type, "")).find(title) != std::string::npos, type);
        QVERIFY(errorOf(R"(<structure type="editor_panel"><structure mode="Default mode" type="fsa"/></structure>)")
                    .find("JFLAP 8") != std::string::npos);
        COMPARE_TEXT(errorOf(grammarFile({{"aS", "b"}})),
                     "f:3:1: this grammar is not context-free: the left side 'aS' is not one capital letter");
        COMPARE_TEXT(errorOf(jff("fa", "<transition><from>4</from></transition>")),
                     "f:3:13: expected the id of a state, but found '4'");
        for (const char* expression : {"", "(a", "a)", "a+", "*a", "()"})
            QVERIFY2(errorOf(expressionFile(expression)).find("regular expression") != std::string::npos, expression);
        const std::string whole = reading("a");
        for (std::size_t length = 1; length < whole.size(); ++length)
            QVERIFY(!errorOf(whole.substr(0, length)).empty());
    }

    void entitiesAreNotExpanded()
    {
        for (const char* definition : {"\"a\"", "SYSTEM \"no-such-file.txt\""}) {
            const std::string file = reading("&e;");
            const std::string declared = std::string("<!DOCTYPE structure [<!ENTITY e ") + definition + ">]>";
            QVERIFY(errorOf(declared + file.substr(file.find("<structure"))).find("entities") != std::string::npos);
        }
    }

    void repairsDoWhatWasMeant()
    {
        COMPARE_TEXT(repaired(reading("a, b,λ"), {U"a", U"b", U"", U"a, b,λ"}),
                     "Split at the commas; Make it empty; yyyn");
        COMPARE_TEXT(repaired(reading("a "), {U"a"}), "Remove the spaces; y");
        COMPARE_TEXT(repaired(reading(","), {U","}), "y");
        COMPARE_TEXT(repaired(twoStates("pda", {"<read>a</read><pop>$</pop><push>A$</push>"}), {U"a"}),
                     "Use Z instead; y");
        COMPARE_TEXT(repaired(twoStates("pda", {"<read>a</read><pop>Z0</pop><push>ε</push>"}), {U"a"}),
                     "Make it empty; Use Z instead; y");
        COMPARE_TEXT(repaired(jff("fa", R"(<state id="0"/>)"), {U""}), "Make q0 initial; Make q0 final; y");
        COMPARE_TEXT(
            repaired(
                jff("pda",
                    R"(<state id="0"><initial/></state><transition><from>0</from><to>0</to><pop>Z</pop></transition>)"),
                {U""}),
            "Accept by empty stack; y");
        COMPARE_TEXT(repaired(expressionFile("a(b | c|)"), {U"ab", U"ac", U"a", U"c"}),
                     "Make it “or”; Remove the spaces; yyyn");
        COMPARE_TEXT(repaired(grammarFile({{"S", "a S|λ"}, {"S", "b|"}, {"S", "c"}}), {U"aa", U"ab", U"c"}),
                     "Make it “or”; Make it the empty word; Remove the spaces; yyy");
    }

    void labelsAndWordsReadBack()
    {
        const Word signs = U"a-,|;/[]()\"\\# ελ→⊥_>";
        for (const Letter first : signs) {
            for (const Letter second : signs) {
                const Word word{first, second};
                QVERIFY(parseWord(writeWord(word)) == word && parseWord(writeWord(word.substr(1))) == word.substr(1));
                const Label stacked{word, 0, {toUtf8(first), toUtf8(second)}, {toUtf8(word), "A", toUtf8(first)}};
                for (const Label& label : {Label{word}, Label::range(first, second), stacked}) {
                    const Storage storage = label.pop.empty() ? Storage::None : Storage::Stack;
                    const std::string text = writeMove("p", label, "q", storage);
                    Lexer lexer(text);
                    QVERIFY2(readMove(lexer, storage).label == label && lexer.isAt(TokenKind::End), text.c_str());
                    QVERIFY2(parseLabels(writeLabel(label, storage), storage) == std::vector{label}, text.c_str());
                }
            }
        }
        for (const char* typed : {"a, Z -> AZ", "a,Z;AZ", "a, Z / A Z", "a , Z → \\epsilon AZ"})
            COMPARE_TEXT(writeLabel(parseLabels(typed, Storage::Stack).at(0), Storage::Stack), "a, Z -> AZ");
    }
};

QTEST_APPLESS_MAIN(JflapTest)
#include "jflap_test.moc"
