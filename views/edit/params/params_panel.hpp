#pragma once

#include "views/session/panel.hpp"

class QLabel;
class QTabWidget;

namespace axon::views {

class RuleBook;
class RulesPage;
class ValuesPage;

// Parameters by element and by rule, to be changed at any time.
class ParamsPanel : public Panel {
    Q_OBJECT

public:
    explicit ParamsPanel(Session& session);

    [[nodiscard]] std::vector<MenuSection> menuSections() const override;
    // The selector and the path of the current row of values; empty if there is none.
    [[nodiscard]] QStringList currentParameter() const;

protected:
    void showFrame(const Frame& frame) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    template <class Page>
    void addPage(Page* page, const QString& title);
    void explain();
    void showHelp(const QString& text);
    void showRefusal(const QString& message);
    void light(const QString& selector);

    RuleBook* book_;
    QTabWidget* pages_;
    ValuesPage* values_;
    RulesPage* rules_;
    QLabel* help_;
    bool lit_ = false; // the session's highlight is this panel's
};

} // namespace axon::views
