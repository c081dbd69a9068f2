#pragma once

#include <QObject>

#include <vector>

class QAction;
class QBoxLayout;
class QToolButton;
class QWidget;

namespace axon::views {

// Keeps a row of controls whole as its widget narrows: the least needed ones move into a menu.
class FoldingBar : public QObject {
public:
    // The menu's button goes at the present end of the row.
    FoldingBar(QWidget& owner, QBoxLayout& row);

    // Each in the order in which they give way. The buttons go together, and the menu offers their actions.
    void addButtons(const QList<QToolButton*>& buttons);
    // It only vanishes, once it has no room for so many letters.
    void addCaption(QWidget* caption, int letters);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Group {
        QList<QWidget*> widgets;
        QList<QAction*> actions;
        int letters = 0;
    };

    void fold();

    QWidget& owner_;
    QBoxLayout& row_;
    QToolButton* more_;
    std::vector<Group> groups_;
    size_t folded_ = 0;
};

} // namespace axon::views
