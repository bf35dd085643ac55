#pragma once

#include "model/studio.h"
#include "views/kinds/kind_views.h"
#include "views/kinds/rewriting/rewrite_rules_scene.h"

namespace espalier {

/// Shows the rules of a rewriting system as pairs of trees. When it shows the subject, they are edited like the open
/// tree. Rules are ground, so one with an empty slot is a draft, which reaches the document once it is filled.
class RewriteRulesCanvas : public BlockCanvas {
    Q_OBJECT

public:
    using Spot = RewriteRulesScene::Spot;

    RewriteRulesCanvas(Studio& studio, Side side, QWidget* parent = nullptr);

    void setBlock(std::shared_ptr<const Block> block) override;
    const RewriteRulesScene& scene() const { return scene_; }
    /// Swaps two subtrees of one rule. With Ctrl, or onto another rule, it copies.
    void dropSubtree(Spot source, Spot target, Qt::KeyboardModifiers modifiers);

    Picture picture() const override;
    void copySelected() override;
    void pasteText(const QString& text) override;
    void removeSelected() override;

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void hover(std::optional<QPointF> point) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;
    void navigate(QPointF direction, Qt::KeyboardModifiers modifiers) override;
    void keyPressEvent(QKeyEvent* event) override;
    QString invitation() const override;
    bool scrollsDown() const override { return scene_.cards().size() > 12; }

private:
    using Card = RewriteRulesScene::Card;

    bool isEditable() const;
    const Card& cardAt(Spot spot) const { return scene_.cards().at(spot.card); }
    Spot newRule() const { return {scene_.cards().size() - 1, {}}; }
    void rebuild();
    void select(Spot spot);
    void followSelection();
    void click(Spot spot);

    // In rewrite_rules_commands.cpp.
    void addCommands();
    /// Changes the card's pair of sides, and then selects its next empty slot or the same place.
    bool edit(const QString& label, Spot spot, const std::function<Tree(const Tree&)>& change);
    bool store(const QString& label, const Card& card, const Tree& pair);
    void dropDraft(Spot spot);
    Alphabet offeredSymbols(Spot spot) const;
    void addSymbolActions(QMenu& menu, Spot spot, bool isNewParent);
    void offerSymbols(Spot spot);
    void askForSymbol(Spot spot, const QString& text);
    void askForRule(Spot spot);

    Studio& studio_;
    Side side_;
    std::shared_ptr<const RewritingBlock> block_;
    /// By the name of their system, so that they outlast a look at another object.
    std::map<std::string, RewriteRulesScene::Drafts> drafts_;
    RewriteRulesScene scene_;
    /// Counts the layouts, so that an open menu can tell that its spot is out of date.
    std::size_t edition_ = 0;
    Spot selected_;
};

} // namespace espalier
