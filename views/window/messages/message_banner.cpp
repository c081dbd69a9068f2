#include "views/window/messages/message_banner.hpp"

#include "views/base/text.hpp"
#include "views/window/messages/severity_icon.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace axon::views {

MessageBanner::MessageBanner(Session& session, QWidget* parent)
    : QWidget(parent), icon_(new QLabel(this)), text_(plainLabel(this, "bannerText")), more_(plainLabel(this)) {
    text_->setWordWrap(true);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text_->setMinimumWidth(1); // a long path must not widen the window
    auto* button = new QToolButton(this);
    dismiss_ = button;
    button->setIcon(themedIcon("close"));
    button->setAutoRaise(true);
    button->setText(tr("Dismiss"));
    button->setToolTip(tr("Dismiss; it stays under Messages"));

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 4, 4, 4);
    layout->addWidget(icon_);
    layout->addWidget(text_, 1);
    layout->addWidget(more_);
    layout->addWidget(button);

    connect(button, &QToolButton::clicked, this, &MessageBanner::dismiss);
    connect(&session, &Session::opened, this, &MessageBanner::dismiss);
    connect(&session, &Session::filesLoaded, this, &MessageBanner::dismiss);
    connect(&session, &Session::reported, this, &MessageBanner::present);
    connect(&session, &Session::withdrawn, this, &MessageBanner::withdraw);
    // A fault that Init has cleared is no longer news.
    connect(&session, &Session::frameArrived, this, [this, &session, fault = QString()]() mutable {
        if (!fault.isEmpty() && session.frame()->fault.empty()) {
            withdraw(fault);
        }
        fault = toQt(session.frame()->fault);
    });
    dismiss();
}

void MessageBanner::present(Severity severity, const QString& text) {
    if (severity != Severity::Note) {
        messages_.push_back({severity, text});
        showLatest();
    }
}

void MessageBanner::withdraw(const QString& text) {
    std::erase_if(messages_, [&](const Message& message) { return message.text == text; });
    showLatest();
}

void MessageBanner::dismiss() {
    messages_.clear();
    showLatest();
}

void MessageBanner::showLatest() {
    if (messages_.empty()) {
        hide();
        return;
    }
    constexpr int longest = 600;
    const auto& [severity, text] = messages_.back();
    icon_->setPixmap(severityIcon(severity).pixmap(fontMetrics().height() + 2));
    text_->setText(text.size() > longest ? text.first(longest) + QChar(u'…') : text);
    more_->setText(messages_.size() == 1 ? QString()
                                         : tr("(%1 more under Messages)").arg(messages_.size() - 1));
    show();
    update();
}

void MessageBanner::paintEvent(QPaintEvent* /*event*/) {
    const bool isError = !messages_.empty() && messages_.back().severity == Severity::Error;
    const QColor alarm = isError ? errorColor(palette()) : warningColor(palette());
    QPainter(this).fillRect(rect(), blend(palette().color(QPalette::Base), alarm, 0.18F));
}

} // namespace axon::views
