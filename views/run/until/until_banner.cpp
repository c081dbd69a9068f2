#include "views/run/until/until_banner.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/run_until.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace axon::views {

UntilBanner::UntilBanner(Session& session, QWidget* parent) : QWidget(parent) {
    const RunUntil& until = RunUntil::of(session);
    QLabel* text = plainLabel(this, "untilNews");
    text->setWordWrap(true);
    text->setMinimumWidth(1);
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* next = new QToolButton(this);
    next->setDefaultAction(until.nextAction());
    auto* dismiss = new QToolButton(this);
    dismiss->setIcon(themedIcon("close"));
    dismiss->setAutoRaise(true);
    dismiss->setText(RunUntil::tr("Dismiss"));
    dismiss->setToolTip(dismiss->text());

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 2, 4, 2);
    layout->addWidget(text, 1);
    layout->addWidget(next);
    layout->addWidget(dismiss);

    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
    connect(&until, &RunUntil::newsChanged, this, [this, text](const QString& news) {
        text->setText(news);
        setVisible(!news.isEmpty());
    });
    hide();
}

void UntilBanner::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(
        rect(), blend(palette().color(QPalette::Base), palette().color(QPalette::Highlight), 0.18F));
}

} // namespace axon::views
