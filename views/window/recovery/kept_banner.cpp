#include "views/window/recovery/kept_banner.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/session.hpp"

#include <QBoxLayout>
#include <QDateTime>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace axon::views {

KeptBanner::KeptBanner(Session& session, const std::function<void()>& restore,
                       const std::function<void()>& dismiss, QWidget* parent)
    : QWidget(parent), text_(plainLabel(this, "keptTraining")) {
    text_->setWordWrap(true);
    text_->setMinimumWidth(1);
    auto* restoreButton = new QToolButton(this);
    restoreButton->setObjectName("restoreTraining");
    restoreButton->setText(tr("Restore"));
    restoreButton->setToolTip(tr("Go on where that training stopped"));
    auto* dismissButton = new QToolButton(this);
    dismissButton->setObjectName("dismissTraining");
    dismissButton->setIcon(themedIcon("close"));
    dismissButton->setAutoRaise(true);
    dismissButton->setText(tr("Dismiss"));
    dismissButton->setToolTip(tr("Dismiss; it stays under File ▸ Recover Work"));

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 2, 4, 2);
    layout->addWidget(text_, 1);
    layout->addWidget(restoreButton);
    layout->addWidget(dismissButton);

    connect(restoreButton, &QToolButton::clicked, this, restore);
    connect(dismissButton, &QToolButton::clicked, this, dismiss);
    connect(dismissButton, &QToolButton::clicked, this, &QWidget::hide);
    connect(&session, &Session::frameArrived, this, [this, &session] {
        if (session.frame()->progress.elapsedCycles > 0) {
            hide();
        }
    });
    hide();
}

void KeptBanner::offer(const QDateTime& time) {
    text_->setText(tr("Your training of %1 was kept.").arg(QLocale().toString(time, QLocale::ShortFormat)));
    show();
}

void KeptBanner::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(
        rect(), blend(palette().color(QPalette::Base), palette().color(QPalette::Highlight), 0.18F));
}

} // namespace axon::views
