#include "formats/text/files.h"
#include "formats/text/names.h"
#include "formats/text/splice.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

#include <QTemporaryDir>
#include <filesystem>

using namespace espalier;
using namespace std::string_literals;
using testing::repeated;
namespace fs = std::filesystem;

namespace {

/// The tokens with blanks between: names in angle brackets, and ";" for the end of a line.
std::string tokens(std::string_view text)
{
    std::string result;
    for (Lexer lexer(text); !lexer.isAt(TokenKind::End); lexer.take()) {
        result += result.empty() ? "" : " ";
        if (lexer.isAt(TokenKind::Name))
            result += "<" + lexer.peek().text + ">";
        else if (lexer.isAt(TokenKind::Arrow) || lexer.isAt(TokenKind::SilentArrow))
            result += lexer.isAt(TokenKind::Arrow) ? "->" : "=>";
        else
            result += lexer.isAt(TokenKind::LineEnd) ? ";" : lexer.peek().text;
    }
    return result;
}

/// The term as it is written again, or its error.
std::string rewritten(std::string_view term)
{
    try {
        return writeTerm(parseTerm(term));
    } catch (const SyntaxError& error) {
        return error.in(term).format("t");
    }
}

std::string decoded(std::string bytes)
{
    const DecodedText result = decodeText(std::move(bytes));
    return result.error ? result.error->format("f") : result.text;
}

} // namespace

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void lexerReadsNamesAndArrows()
    {
        COMPARE_TEXT(tokens("f(q_0',é)→∧⇒1"), "<f> ( <q_0'> , <é> ) -> <∧> => <1>");
        COMPARE_TEXT(tokens("\"a \\\"b\\\" \\\\ #:\" _|_ \"\\alpha\""), "<a \"b\" \\ #:> <⊥> <\\alpha>");
        COMPARE_TEXT(tokens("e\u0301 \"e\u0301\""), "<\u00E9> <\u00E9>");
        COMPARE_TEXT(tokens("a\u00A0b\tc # d"), "<a> <b> <c>");
    }

    void linesGoOnInBracketsAndAfterOperators()
    {
        COMPARE_TEXT(tokens("f(a # b)\n\n)\nc\n"), "<f> ( <a> ) ; <c> ;");
        for (const std::string mark : {"|", "&", "->", "=>", "→", "⇒", "<->", ",", "."})
            COMPARE_TEXT(tokens("a " + mark + " # why\n b"), tokens("a " + mark + " b"));
        COMPARE_TEXT(tokens("_|_\n\",\"\na"), "<⊥> ; <,> ; <a>");
    }

    void namesAreQuotedOnlyWhenTheyMustBe()
    {
        COMPARE_TEXT(writeName("q0'∧"), "q0'∧");
        for (const std::string name : {"", "a b", "a→b", "_|_", "#", "\"", "a\\", "\\\"", "?", "@1", "a\u00A0"}) {
            QVERIFY(writeName(name).starts_with('"'));
            COMPARE_TEXT(tokens(writeName(name)), "<" + name + ">");
        }
        COMPARE_TEXT(freshName("q1", [](const std::string& name) { return name < "q1_3"; }), "q1_3");
    }

    void termsAreReadAsTyped()
    {
        COMPARE_TEXT(rewritten("\n f( a() ,g(?)\n)\n"), "f(a, g(?))");
        COMPARE_TEXT(rewritten("+(<=(1, 2.5), [-1,0])"), "\"+\"(\"<=\"(1, \"2.5\"), \"[-1,0]\")");
        COMPARE_TEXT(rewritten("\\wedge(\\alpha, _|_)"), "∧(α, ⊥)");
        COMPARE_TEXT(rewritten("f(@1=g(@x=a), @1, @x)"), "f(g(a), g(a), a)");
    }

    void badTermsSayWhereAndWhat()
    {
        COMPARE_TEXT(rewritten(""), "t:1:1: expected a symbol, but the text ends");
        COMPARE_TEXT(rewritten("é(a,)"), "t:1:5: expected a symbol, but found ')'");
        COMPARE_TEXT(rewritten("f(a b)"), "t:1:5: expected ',' or ')', but found 'b'");
        COMPARE_TEXT(rewritten("f(a))"), "t:1:5: expected the end of the term, but found ')'");
        COMPARE_TEXT(rewritten("f(\"a)"), "t:1:3: expected a closing quote before the end of the line");
        COMPARE_TEXT(rewritten("@1=g(@1)"), "t:1:7: expected the label of an earlier subtree, but found '1'");
        COMPARE_TEXT(rewritten("\x1B[1m"), "t:1:1: expected a symbol, but found '\\x1B'");
    }

    void termsReadBackAtAnyLineWidth()
    {
        Alphabet alphabet;
        alphabet.intern("a b", 0);
        alphabet.intern("?", 0);
        alphabet.intern("=", 1);
        alphabet.intern("=", 2);
        for (const Tree& tree : reference::allTrees(alphabet, 5)) {
            const std::string wrapped = writeTerm(tree, 4);
            Lexer lexer(wrapped);
            COMPARE_TEXT(writeTerm(readTerm(lexer)), writeTerm(tree));
            QCOMPARE(parseTerm(wrapped).nodeCount(), tree.nodeCount());
        }
    }

    void aMillionLevelsNeedNoStack()
    {
        const std::string term = repeated("g(", 1'000'000) + "a" + repeated(")", 1'000'000);
        QVERIFY(rewritten(term) == term);
    }

    void anExponentialTreeIsWrittenWithSharing()
    {
        Tree tree;
        NodeId top = tree.add("a");
        for (int level = 0; level < 60; ++level)
            top = tree.add("f", std::array{top, top});
        const std::string term = writeTerm(tree);
        QVERIFY(term.starts_with("f(@1=f(@2=f(") && term.ends_with(", @2), @1)"));
        QCOMPARE(unfoldedSize(parseTerm(term)), (std::uint64_t{1} << 61U) - 1);
        COMPARE_TEXT(rewritten(term), term);
    }

    void unicodeEncodingsAndLineBreaksAreUnified()
    {
        COMPARE_TEXT(decoded("\uFEFFa\r\nb\rc\u2028d\n\x1A"), "a\nb\nc\nd\n");
        COMPARE_TEXT(decoded("\xFF\xFE\xE9\0\r\0\n\0\x35\xD8\xD0\xDC"s), "é\n𝓐");
        COMPARE_TEXT(decoded("\0q\0\xE9"s), "qé");
        COMPARE_TEXT(decoded("\xFF\xFE\0\0q\0\0\0"s), "q");
    }

    void otherBytesAreRefusedWithTheCause()
    {
        COMPARE_TEXT(decoded("q\ncaf\xE9 \x93x\x94 \x80"), "q\ncafé “x” €");
        QVERIFY(decodeText("q\ncaf\xE9").warning->format("f").starts_with("f:2:4: warning: this is not UTF-8"));
        QVERIFY(decoded("é\ncaf\xE9").starts_with("f:2:4: expected UTF-8, but this character is in another encoding"));
        QVERIFY(decoded("\xFF\xFEq\0\x35\xD8"s).starts_with("f:1:2: expected a character, but the UTF-16"));
        COMPARE_TEXT(decoded("qq\0"s), "f:1:3: expected text, but found a zero byte: this is not a text file");
    }

    void theSpliceBetweenTwoTextsTurnsOneIntoTheOther()
    {
        testing::forEachSeed(500, [](std::mt19937& random) {
            std::array<std::string, 2> texts;
            for (std::size_t count = reference::below(random, 12); count > 0; --count)
                texts[reference::below(random, 2)] += "ab"[reference::below(random, 2)];
            COMPARE_TEXT(applySplices(texts[0], {spliceBetween(texts[0], texts[1])}), texts[1]);
        });
        COMPARE_TEXT(spliceBetween("f(a)", "f(b, a)").replacement, "b, ");
    }

    void savingReplacesTheFileInOneStepAndKeepsItsPermissions()
    {
        const QTemporaryDir folder;
        const fs::path file = folder.filePath("file").toStdString();
        const fs::path oldContents = file.parent_path() / "old";
        writeFileAtomically(file, "old");
        const fs::perms permissions = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
        fs::permissions(file, permissions);
        fs::create_hard_link(file, oldContents);
        writeFileAtomically(file, "new");
        COMPARE_TEXT(readFile(file), "new");
        COMPARE_TEXT(readFile(oldContents), "old");
        QVERIFY(fs::status(file).permissions() == permissions);
        QCOMPARE(std::distance(fs::directory_iterator(file.parent_path()), {}), 2);
    }

    void savingFollowsLinksEvenToAMissingFile()
    {
        const QTemporaryDir folder;
        const fs::path link = folder.filePath("link").toStdString();
        fs::create_symlink("target", link);
        for (const char* contents : {"first", "second"}) {
            writeFileAtomically(link, contents);
            QVERIFY(fs::is_symlink(link));
            COMPARE_TEXT(readFile(link.parent_path() / "target"), contents);
        }
    }

    void savingPassesOverATemporaryFileLeftByACrash()
    {
        const QTemporaryDir folder;
        const fs::path file = folder.filePath("file").toStdString();
        fs::create_directory(file.parent_path() /
                             (".espalier-" + std::to_string(QCoreApplication::applicationPid()) + "-0.tmp"));
        writeFileAtomically(file, "saved");
        COMPARE_TEXT(readFile(file), "saved");
    }

    void filesThatCannotBeUsedThrow()
    {
        const QTemporaryDir folder;
        const std::string path = folder.path().toStdString();
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, writeFileAtomically(path + "/missing/file", "text"));
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, writeFileAtomically(path, "text"));
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, readFile(path));
        QVERIFY(fs::is_empty(path));
    }
};

QTEST_APPLESS_MAIN(TextTest)
#include "text_test.moc"
