#include "views/window/start/welcome.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"

#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

#include <algorithm>

namespace axon::views {

Welcome::Welcome(QMenu& newModel, QWidget* parent)
    : QWidget(parent), title_(plainLabel(this, "welcomeTitle")), advice_(plainLabel(this, "welcomeAdvice")),
      start_(new QPushButton(tr("Start the First Lesson"), this)),
      new_(new QPushButton(tr("New Model"), this)) {
    title_->setText(tr("How do neurons compute, learn and remember?"));
    advice_->setText(tr("Each card opens a working model."));
    for (QLabel* label : {title_, advice_}) {
        label->setWordWrap(true);
    }
    start_->setObjectName("startHere");
    start_->setEnabled(false);
    connect(start_, &QPushButton::clicked, this, [this] { emit chosen(firstLesson_); });
    new_->setObjectName("startNew");
    new_->setToolTip(tr("Build a network of your own, from a small one that learns"));
    new_->setMenu(&newModel);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(26, 22, 26, 15);
    row->setSpacing(10);
    row->addLayout(makeColumn(nullptr, {title_, advice_}, noMargins, 2), 1);
    row->addWidget(start_);
    row->addWidget(new_);
    emphasise();
}

void Welcome::offer(const Catalogue& catalogue) {
    const auto first = std::ranges::find_if(catalogue.listings, [](const Listing& listing) {
        return listing.folder.isEmpty() && !listing.lesson.isEmpty();
    });
    start_->setEnabled(first != catalogue.listings.end());
    if (first != catalogue.listings.end()) {
        firstLesson_ = first->file;
        advice_->setText(tr("Each card opens a working model. New here? Start with “%1” and go on in order.")
                             .arg(first->lesson));
    }
}

QWidgetList Welcome::buttons() const {
    return {start_, new_};
}

void Welcome::emphasise() {
    QFont large = font();
    large.setPixelSize(fontInfo().pixelSize() * 3 / 2);
    large.setBold(true);
    title_->setFont(large);
    QPalette accented;
    accented.setColor(QPalette::Button, palette().color(QPalette::Active, QPalette::Highlight).darker(140));
    accented.setColor(QPalette::ButtonText, palette().color(QPalette::Active, QPalette::HighlightedText));
    start_->setPalette(accented);
    for (QWidget* button : buttons()) {
        button->setMinimumSize(button->sizeHint().width() + fontMetrics().height(),
                               2 * fontMetrics().height() + 2);
    }
}

void Welcome::changeEvent(QEvent* event) {
    // Later, when the buttons have the new font too.
    if (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange) {
        QMetaObject::invokeMethod(this, &Welcome::emphasise, Qt::QueuedConnection);
    }
}

void Welcome::paintEvent(QPaintEvent* /*event*/) {
    const QColor base = palette().color(QPalette::Base);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(blend(base, palette().color(QPalette::Text), 0.2F));
    painter.setBrush(base);
    painter.drawRoundedRect(QRectF(rect()).adjusted(12.5, 12.5, -12.5, -4.5), 7, 7);
}

} // namespace axon::views
