#include "views/base/banner.hpp"

#include "views/base/action_button.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"

#include <QPainter>

namespace axon::views {

Banner::Banner(const QString& textName, const QString& dismissTip, QWidget* parent)
    : QWidget(parent), text_(wrappingLabel(this, textName)),
      dismiss_(makeToolButton(this, {}, tr("Dismiss"), dismissTip)),
      row_(makeRow(this, {{text_, 1}, dismiss_}, QMargins(8, 2, 4, 2))) {
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    dismiss_->setIcon(themedIcon("close"));
    dismiss_->setAutoRaise(true);
    connect(dismiss_, &QToolButton::clicked, this, &QWidget::hide);
    hide();
}

void Banner::setText(const QString& text) {
    text_->setText(text);
    setVisible(!text.isEmpty());
    update();
}

void Banner::append(QWidget* widget) {
    row_->insertWidget(row_->count() - 1, widget);
    setTabOrder(widget, dismiss_);
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), blend(palette().color(QPalette::Base), tint(), 0.18F));
}

} // namespace axon::views
