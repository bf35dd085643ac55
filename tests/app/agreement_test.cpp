#include "formats/finite/finite_writer.h"
#include "model/qt_text.h"
#include "model/rule_table_model.h"
#include "tests/driver/driver.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"
#include "views/editors/code_editor.h"

#include <QTableView>

using namespace espalier;
using namespace espalier::testing;
using reference::below;

namespace {

using Rules = std::set<NamedRule>;

const char* const original = "espalier 1\n\n# A comment that must stay.\n"
                             "bottom-up A {\n"
                             "\tfinal: q   # and one here\n"
                             "\ta -> p\n\n"
                             "\tf(p,   # and one inside a rule\n\t  p) → q\n"
                             "\tg(q) -> \"r\"\n"
                             "}\n\ntree t = f(a, a)\n";

/// Makes random edits through each view, and keeps its own account of the rules there should be.
class RandomUser {
public:
    explicit RandomUser(std::mt19937& random) : random_(random) {}

    Driver user{original};
    Rules expected{{"a", {}, "p"}, {"f", {"p", "p"}, "q"}, {"g", {"q"}, "r"}};

    void edit()
    {
        using Edit = void (RandomUser::*)();
        static constexpr std::array<Edit, 11> edits{
            &RandomUser::drawRule,      &RandomUser::drawChild, &RandomUser::drawState,   &RandomUser::renameState,
            &RandomUser::deleteDrawn,   &RandomUser::moveState, &RandomUser::addInTable,  &RandomUser::changeInTable,
            &RandomUser::deleteInTable, &RandomUser::addInText, &RandomUser::deleteInText};
        user.click("fitButton");
        user.click(user.nowhere());
        (this->*(expected.size() < 2 ? &RandomUser::addInText : edits.at(below(random_, edits.size()))))();
    }

    Rules inDiagram()
    {
        Rules rules;
        const Diagram& diagram = user.diagram().diagram();
        const auto nameOf = [&](StateId state) { return diagram.nodes.at(diagram.nodeOf(state)).place.state; };
        for (const Diagram::Shape& shape : diagram.shapes) {
            for (const Diagram::Shape::Label& label : shape.labels) {
                NamedRule rule{label.text.plainText().remove(',').toStdString(), {}, nameOf(shape.parent)};
                std::ranges::transform(shape.children, std::back_inserter(rule.children), nameOf);
                rules.insert(rule);
            }
        }
        return rules;
    }

    Rules inTable()
    {
        user.showTab("Rules");
        Rules rules;
        for (int row = 0; row < table()->model()->rowCount(); ++row)
            rules.insert(ruleInRow(row));
        return rules;
    }

    std::string inText()
    {
        user.showTab("Text");
        return user.find<CodeEditor>("textEditor")->exactText().toStdString();
    }

private:
    const QTableView* table() const { return user.find<QTableView>("ruleList"); }
    static std::string textOf(const NamedRule& rule) { return writeRule(rule, Direction::BottomUp); }

    NamedRule ruleInRow(int row) const
    {
        const auto cell = [&](int column) { return table()->model()->index(row, column).data().toString(); };
        return {cell(0).toStdString(), parseStateList(cell(1)), cell(2).toStdString()};
    }

    std::string anyState()
    {
        const NameTable<StateId>& states = user.workspace().graph()->automaton.states();
        return states[StateId(below(random_, states.size()))];
    }
    std::string anySymbol() { return {"fghk"[below(random_, 4)]}; }
    NamedRule anyRule()
    {
        return *std::next(expected.begin(), static_cast<std::ptrdiff_t>(below(random_, expected.size())));
    }

    NamedRule newRule()
    {
        NamedRule rule{anySymbol(), {}, anyState()};
        for (std::size_t arity = below(random_, 4); arity > 0; --arity)
            rule.children.push_back(anyState());
        expected.insert(rule);
        return rule;
    }

    void drawRule()
    {
        const NamedRule rule{anySymbol(), {anyState()}, anyState()};
        user.drag(user.rim(rule.children[0]), user.state(rule.parent));
        user.enter(toQt(*rule.symbol));
        expected.insert(rule);
    }

    void drawChild()
    {
        NamedRule rule = anyRule();
        const std::string child = anyState();
        user.drag(user.rim(child), user.rule(textOf(rule)));
        expected.erase(rule);
        rule.children.push_back(child);
        expected.insert(rule);
    }

    void drawState()
    {
        user.press(Qt::Key_N);
        user.press(Qt::Key_Return);
    }

    void renameState()
    {
        const std::string before = anyState();
        const std::string after = "n" + std::to_string(++renameCount_);
        user.doubleClick(user.state(before));
        user.enter(toQt(after));
        for (NamedRule rule : std::exchange(expected, {})) {
            rule.parent = rule.parent == before ? after : rule.parent;
            std::ranges::replace(rule.children, before, after);
            expected.insert(rule);
        }
    }

    void deleteDrawn()
    {
        const NamedRule rule = anyRule();
        user.click(user.rule(textOf(rule)));
        user.press(Qt::Key_Delete);
        expected.erase(rule);
    }

    void moveState()
    {
        const QPoint from = user.state(anyState());
        user.drag(from, from + QPoint(static_cast<int>(below(random_, 30)) - 15, 12));
    }

    void addInTable()
    {
        user.showTab("Rules");
        user.click("newRule");
        user.enter(toQt(textOf(newRule())));
    }

    void changeInTable()
    {
        user.showTab("Rules");
        const auto row = static_cast<int>(below(random_, expected.size()));
        NamedRule rule = ruleInRow(row);
        expected.erase(rule);
        rule.parent = anyState();
        expected.insert(rule);
        user.doubleClick(user.cell(table(), row, 2));
        user.enter(toQt(rule.parent));
    }

    void deleteInTable()
    {
        user.showTab("Rules");
        const auto row = static_cast<int>(below(random_, expected.size()));
        expected.erase(ruleInRow(row));
        user.click(user.cell(table(), row, 0));
        user.press(Qt::Key_Delete);
    }

    CodeEditor* findInText(const std::string& wanted)
    {
        user.showTab("Text");
        auto* editor = user.find<CodeEditor>("textEditor");
        editor->setFocus();
        editor->moveCursor(QTextCursor::Start);
        return editor->find(toQt(wanted), QTextDocument::FindCaseSensitively) ? editor : nullptr;
    }

    void addInText()
    {
        const QString line = toQt(textOf(newRule()));
        findInText("A {");
        user.press(Qt::Key_Right);
        user.press(Qt::Key_Return);
        user.type(line + " # typed");
    }

    void deleteInText()
    {
        if (const NamedRule rule = anyRule(); findInText(" " + textOf(rule) + " # typed") && occurrences(rule) == 1) {
            user.press(Qt::Key_Delete);
            expected.erase(rule);
        }
    }

    std::ptrdiff_t occurrences(const NamedRule& rule)
    {
        const auto graph = user.workspace().graph();
        return std::ranges::count(graph->statementRules, findRule(graph->automaton, rule));
    }

    std::mt19937& random_;
    int renameCount_ = 0;
};

QString listed(const Rules& rules)
{
    QStringList lines;
    for (const NamedRule& rule : rules)
        lines << toQt(writeRule(rule, Direction::BottomUp));
    lines.sort();
    return lines.join("; ");
}

} // namespace

class AgreementTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void canvasTableAndTextAgreeAndUndoRestoresTheText()
    {
        forEachSeed(5, [](std::mt19937& random) {
            RandomUser editing(random);
            Driver& user = editing.user;
            for (int edit = 0; edit < 30; ++edit) {
                editing.edit();
                QVERIFY2(!user.workspace().document().hasErrors(), user.text().c_str());
                QCOMPARE(user.rules(), listed(editing.expected));
                QCOMPARE(listed(editing.inDiagram()), listed(editing.expected));
                QCOMPARE(listed(editing.inTable()), listed(editing.expected));
                COMPARE_TEXT(editing.inText(), user.text());
            }
            const std::string edited = user.text();
            for (const char* comment : {"# A comment that must stay.", "# and one here", "# and one inside a rule"})
                QVERIFY2(edited.find(comment) != std::string::npos, comment);

            const QUndoStack& history = user.workspace().document().history();
            for (int left = history.count(); left > 0; --left)
                user.press(Qt::Key_Z, Qt::ControlModifier);
            COMPARE_TEXT(user.text(), original);
            COMPARE_TEXT(editing.inText(), original);
            user.settle();
            QCOMPARE(listed(editing.inDiagram()), "a -> p; f(p, p) -> q; g(q) -> r");
            for (int left = history.count(); left > 0; --left)
                user.press(Qt::Key_Y, Qt::ControlModifier);
            COMPARE_TEXT(user.text(), edited);
        });
    }
};

QTEST_MAIN(AgreementTest)
#include "agreement_test.moc"
