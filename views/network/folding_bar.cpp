#include "views/network/folding_bar.hpp"

#include "views/base/action_button.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QToolButton>

#include <algorithm>

namespace axon::views {

FoldingBar::FoldingBar(QWidget& owner, QBoxLayout& row)
    : QObject(&owner), owner_(owner), row_(row),
      more_(makeMenuButton(&owner, "netMore", tr("More"), tr("The controls that have no room here"))) {
    more_->setAutoRaise(true);
    more_->hide();
    row.addWidget(more_);
    owner.installEventFilter(this);
}

void FoldingBar::addButtons(const QList<QToolButton*>& buttons) {
    Group& group = groups_.emplace_back();
    for (QToolButton* button : buttons) {
        group.widgets << button;
        group.actions << (button->menu() != nullptr ? button->menu()->menuAction() : button->defaultAction());
    }
}

void FoldingBar::addCaption(QWidget* caption, int letters) {
    groups_.push_back({{caption}, {}, letters});
}

bool FoldingBar::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        fold();
    }
    return false;
}

void FoldingBar::fold() {
    const auto widthOf = [&](const Group& group) {
        int width = group.letters * owner_.fontMetrics().horizontalAdvance('n');
        for (const QWidget* widget : group.widgets) {
            width += (group.letters > 0 ? 0 : widget->sizeHint().width()) + row_.spacing();
        }
        return width;
    };
    int needed = row_.contentsMargins().left() + row_.contentsMargins().right();
    for (int index = 0; index < row_.count(); ++index) {
        QLayoutItem* item = row_.itemAt(index);
        const auto holdsIt = [&](const Group& group) { return group.widgets.contains(item->widget()); };
        if (item->widget() != more_ && std::ranges::none_of(groups_, holdsIt)) {
            needed += item->sizeHint().width() + (item->isEmpty() ? 0 : row_.spacing());
        }
    }
    for (const Group& group : groups_) {
        needed += widthOf(group);
    }
    size_t folded = 0;
    for (; folded < groups_.size() && needed > owner_.width(); ++folded) {
        needed += (folded == 0 ? more_->sizeHint().width() + row_.spacing() : 0) - widthOf(groups_[folded]);
    }
    if (folded == folded_) {
        return;
    }
    folded_ = folded;
    more_->menu()->clear();
    for (size_t index = groups_.size(); index-- > 0;) {
        for (QWidget* widget : groups_[index].widgets) {
            widget->setHidden(index < folded);
        }
        if (index < folded) {
            more_->menu()->addActions(groups_[index].actions);
        }
    }
    more_->setVisible(folded > 0);
}

} // namespace axon::views
