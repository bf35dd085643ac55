#include "engine/words/configurations.h"
#include "engine/words/parsing.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "operations/words/word_operands.h"
#include "tests/reference/words.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;
using namespace espalier::words;
using reference::allShortWords;
using reference::ShortWords;

namespace {

/// An object of a word kind, with its short words by brute force.
struct Sample {
    DocumentEntry entry;
    ShortWords language;
};

/// The sorts are finite automaton, expression, pushdown automaton and grammar.
Sample randomSample(std::mt19937& random, std::size_t sort, const std::string& name = "A")
{
    if (sort == 1) {
        const auto block = std::make_shared<RegexBlock>(reference::randomRegex(random));
        return {{name, block}, reference::shortWordsOf(block->regex)};
    }
    if (sort == 3) {
        const auto block = std::make_shared<CfgBlock>(reference::randomCfg(random));
        return {{name, block}, reference::shortWordsOf(block->grammar)};
    }
    const auto block = std::make_shared<AutomatonBlock>(
        reference::randomWordAutomaton(random, sort == 0 ? Storage::None : Storage::Stack));
    return {{name, block}, reference::shortWordsOf(block->machine())};
}

ShortWords wordsWhere(const std::function<bool(const Word&)>& holds)
{
    ShortWords found;
    std::ranges::copy_if(allShortWords(), std::inserter(found, found.end()), holds);
    return found;
}

ShortWords acceptedBy(const Object& object)
{
    Budget budget;
    const Acceptor accepts = kindOf(object)->makeAcceptor(object);
    return wordsWhere([&](const Word& word) { return accepts(wordTree(word), budget); });
}

DocumentEntry converted(const Object& object, std::string_view target)
{
    Budget budget;
    const LoadedFile file = loadBytes(findConversion(object, target)->write(object, "B", budget));
    requireValid(file.document, target);
    return file.document.entries.at(0);
}

Outcome ask(std::string_view id, const DocumentEntry& subject, const DocumentEntry* other = nullptr,
            Trace* trace = nullptr, const Tree* tree = nullptr)
{
    Budget budget;
    const Operation* operation =
        other ? findOperation(*subject.object, *other->object, id) : findOperation(*subject.object, id);
    return perform(*operation, {.subject = subject, .budget = budget, .observer = trace, .tree = tree, .other = other});
}

/// Whether the outcome says no with a shortest of the `wanted` words, as far as short words can tell.
bool hasShortestWitness(const Outcome& outcome, const ShortWords& wanted)
{
    if (outcome.verdict != Verdict::No)
        return outcome.verdict == Verdict::Yes && wanted.empty();
    const Word witness = wordOf(outcome.trees.at(0)).value();
    return (wanted.contains(witness) || witness.size() > reference::longestWord) &&
           std::ranges::none_of(wanted, [&](const Word& word) { return word.size() < witness.size(); });
}

DocumentEntry entryOf(const std::string& text)
{
    const ParsedDocument document = readDocument(text);
    requireValid(document, "text");
    return document.entries.at(0);
}

} // namespace

class WordsTest : public QObject {
    Q_OBJECT

private slots:
    void membershipAndEveryConversionKeepTheLanguage()
    {
        forEachSeed(240, [](std::mt19937& random) {
            const Sample sample = randomSample(random, random() % 4);
            const Object& object = *sample.entry.object;
            QVERIFY(acceptedBy(object) == sample.language);
            for (const char* target :
                 {"word-automaton", "word-expression", "word-pushdown", "word-cfg", "jflap", "bottom-up"}) {
                if (findConversion(object, target))
                    QVERIFY2(acceptedBy(*converted(object, target).object) == sample.language, target);
            }
            QVERIFY(acceptedBy(*wordReaderOf(converted(object, "word-grammar"), "")) == sample.language);
            QVERIFY(hasShortestWitness(ask("emptiness", sample.entry), sample.language));
            if (findOperation(object, "switch-word-acceptance"))
                QVERIFY(acceptedBy(*ask("switch-word-acceptance", sample.entry).product) == sample.language);
        });
    }

    void constructionsOnOneAutomaton()
    {
        forEachSeed(150, [](std::mt19937& random) {
            const Sample sample = randomSample(random, 0);
            const ShortWords rejected = wordsWhere([&](const Word& word) { return !sample.language.contains(word); });
            Trace trace;
            Trace* observer = random() % 2 == 0 ? &trace : nullptr;
            for (const std::string_view id :
                 {"determinise", "minimise", "trim", "complete", "remove-silent", "complement"}) {
                const auto product = ask(id, sample.entry, nullptr, observer).product;
                const DocumentEntry reread = converted(*product, "word-automaton");
                QVERIFY2(acceptedBy(*reread.object) == (id == "complement" ? rejected : sample.language), id.data());
                if (id == "determinise" || id == "minimise")
                    QCOMPARE(ask("determinism", reread).verdict, Verdict::Yes);
                std::set<RuleId> made;
                for (const Step& step : trace.steps())
                    made.insert(step.madeRules.begin(), step.madeRules.end());
                QCOMPARE(made.size(), observer ? reread.as<AutomatonBlock>()->machine().moveCount() : 0);
            }
            QVERIFY(hasShortestWitness(ask("universality", sample.entry, nullptr, observer), rejected));
            const std::vector<Property> counts = ask("counting", sample.entry).figures;
            COMPARE_TEXT(counts.at(3).value, std::to_string(std::ranges::count(sample.language, 3U, &Word::size)));
        });
    }

    void comparisonsGiveAShortestWord()
    {
        forEachSeed(300, [](std::mt19937& random) {
            const Sample first = randomSample(random, random() % 6 % 4);
            const Sample second = randomSample(random, random() % 2, "B");
            const auto where = [&](const auto& holds) {
                return wordsWhere([&](const Word& word) {
                    return holds(first.language.contains(word), second.language.contains(word));
                });
            };
            Trace trace;
            Trace* observer = random() % 2 == 0 ? &trace : nullptr;
            QVERIFY(hasShortestWitness(ask("inclusion", first.entry, &second.entry, observer), where(std::greater())));
            if (isRegularOnWords(*first.entry.object))
                QVERIFY(hasShortestWitness(ask("equivalence", first.entry, &second.entry, observer),
                                           where(std::not_equal_to())));
            QVERIFY(acceptedBy(*ask("union", first.entry, &second.entry, observer).product) ==
                    where(std::logical_or()));
            QVERIFY(acceptedBy(*ask("intersection", second.entry, &first.entry, observer).product) ==
                    where(std::logical_and()));
            QVERIFY(acceptedBy(*ask("difference", first.entry, &second.entry, observer).product) ==
                    where(std::greater()));
        });
    }

    void runsEndInAnAcceptingConfigurationExactlyForAcceptedWords()
    {
        forEachSeed(200, [](std::mt19937& random) {
            const Sample sample = randomSample(random, random() % 3 == 0 ? 0 : 2);
            const Automaton& machine = sample.entry.as<AutomatonBlock>()->machine();
            for (const Word& word : std::span(allShortWords()).first(20)) {
                for (const char* id : {"run", "accepting-run"}) {
                    const Tree tree = wordTree(word);
                    Trace trace;
                    const Outcome outcome = ask(id, sample.entry, nullptr, &trace, &tree);
                    const Stepper stepper(machine, word, trace);
                    const bool endsWell = std::ranges::any_of(trace.steps().back().used, [&](const Fact& fact) {
                        return stepper.accepts({word.size() - fact.node.index(), fact.state, fact.store});
                    });
                    QCOMPARE(endsWell, sample.language.contains(word));
                    QCOMPARE(outcome.verdict == Verdict::Yes, endsWell);
                    QCOMPARE(outcome.summary.plainText().starts_with("Accepted"), endsWell);
                }
            }
        });
    }

    void derivationsSpellTheirWord()
    {
        forEachSeed(200, [](std::mt19937& random) {
            const Cfg grammar = reference::randomCfg(random);
            Budget budget;
            for (const Word& word : reference::shortWordsOf(grammar)) {
                const std::vector<Leftmost> found = Parse(grammar, word, budget).derivations(4, budget).some;
                QVERIFY(!found.empty() && std::set(found.begin(), found.end()).size() == found.size());
                for (const Leftmost& derivation : found) {
                    std::vector<Cfg::Item> form{{grammar.start}};
                    for (const RuleId id : derivation) {
                        const auto leftmost =
                            std::ranges::find_if(form, [](const Cfg::Item& item) { return bool(item.variable); });
                        QVERIFY(leftmost != form.end() && leftmost->variable == grammar.rule(id).left);
                        form.insert(form.erase(leftmost), grammar.rule(id).right.begin(), grammar.rule(id).right.end());
                    }
                    Word spelt;
                    for (const Cfg::Item& item : form)
                        spelt += item.variable ? U"?" : item.text;
                    QVERIFY(spelt == word);
                }
            }
        });
    }

    void derivationTreesAreCounted()
    {
        const auto summary = [](const std::string& rules, WordView word) {
            const Tree tree = wordTree(word);
            return ask("parse-word", entryOf("word-cfg G {\n" + rules + "\n}"), nullptr, nullptr, &tree)
                .summary.plainText();
        };
        COMPARE_TEXT(summary("S -> SS | a", U"aaaa"), "aaaa has 5 derivation trees, so the grammar is ambiguous.");
        COMPARE_TEXT(summary("S -> aSb | ε", U"aabb"), "aabb has 1 derivation tree.");
        COMPARE_TEXT(summary("S -> S | a", U"a"),
                     "a has infinitely many derivation trees, so the grammar is ambiguous.");
        COMPARE_TEXT(summary("S -> aSb | ε", U"abab"), "Rejected: no word of the grammar starts with aba.");
    }

    void theMinimalAutomatonHasItsTrapState()
    {
        const auto stateCount = [](const std::string& value) {
            const auto product = ask("minimise", entryOf("word-expression E {\nvalue: " + value + "\n}")).product;
            return dynamic_cast<const AutomatonBlock&>(*product).machine().states().size();
        };
        QCOMPARE(stateCount("(a + b)*abb"), 4U);
        QCOMPARE(stateCount("ab"), 4U);
        QCOMPARE(stateCount("(a|b)*a(a|b)(a|b)(a|b)"), 16U);
    }

    void visibilityAndDeterminismAreRecognised()
    {
        const auto says = [](std::string_view id, const std::string& moves) {
            return ask(id, entryOf("word-pushdown P {\ninitial: p\n" + moves + "\n}")).summary.plainText();
        };
        COMPARE_TEXT(
            says("visibly-pushdown", "p[b, Z] -> p[Z]\np[a, Z] -> p[AZ]\np[a] -> p[B]\np[b, A] -> p\np[c] -> p"),
            "Visibly pushdown: calls {a}; returns {b}; internal {c}.");
        QVERIFY(says("visibly-pushdown", "p[a] -> p[A]\np[a, A] -> p").starts_with("Not"));
        QVERIFY(says("visibly-pushdown", "p[ε, A] => p").starts_with("Not"));
        QVERIFY(says("determinism", "p[a, A] -> p\np[ε, B] => p\np[b, AB] -> p").starts_with("Deterministic"));
        QVERIFY(says("determinism", "p[a-c, A] -> p\np[bb, AB] -> p").starts_with("Non"));
    }
};

QTEST_APPLESS_MAIN(WordsTest)
#include "words_test.moc"
