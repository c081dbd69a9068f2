#pragma once

#include "views/common/panel.hpp"

class QLabel;
class QTreeView;

namespace axon::views {

class RuleForm;
class RulesModel;

// The model's rules by selector, to be changed at any time.
class ParamsPanel : public Panel {
    Q_OBJECT

public:
    explicit ParamsPanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void setUpTree();
    void setUpButtons();
    void setAdding(bool adding);
    void add(const Rule& rule);
    void explainCurrent();
    void showHelp(const QString& text);
    void showRefusal(const QString& message);

    RulesModel* model_;
    QTreeView* tree_;
    QLabel* help_;
    RuleForm* form_;
    QWidget* buttons_;
    QAction* addAction_;
    QAction* removeAction_;
};

} // namespace axon::views
